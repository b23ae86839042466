#include "integrator/algebra/function.h"

#include <algorithm>
#include <array>
#include <string_view>

#include "integrator/algebra/constants.h"
#include "integrator/algebra/power.h"

namespace primitiva::integrator {
namespace {

// Each pair has f(I*z) == I*g(z) and g(I*z) == I*f(z).
constexpr std::array<std::pair<std::string_view, std::string_view>, 2> imaginary_partners{
    {{"ArcTan", "ArcTanh"}, {"ArcSin", "ArcSinh"}}};

Term imaginary_unit() { return power(Scalar(-1), Rational(1, 2)); }

bool has_imaginary_factor(const Term& term) {
  return std::ranges::any_of(term.factors(), [](const Factor& factor) {
    return factor.base->type == Base::Type::constant && factor.base->scale == -1 &&
           factor.exponent == Rational(1, 2);
  });
}

Term apply_odd_function(const std::string& name, const Sum& argument) {
  if (argument.is_zero()) {
    return {0};
  }
  if (std::ranges::all_of(argument.terms(), has_imaginary_factor)) {
    for (const auto& [first, second] : imaginary_partners) {
      if (name == first || name == second) {
        return imaginary_unit() * apply_odd_function(std::string(name == first ? second : first),
                                                     argument * imaginary_unit().pow(-1));
      }
    }
  }
  const Scalar sign = sign_of(argument.leading_term().coefficient()).value;
  return Term(BaseTable::current().call(name, {argument * sign}), 1) * sign;
}

Sum plain_logarithm(const Base* base) {
  return Term(BaseTable::current().call("Log", {Term(base->primitive, 1)}), 1);
}

// The radicals of the variable that stand below the line in some term.
Term radical_denominator(const Sum& argument) {
  Term result;
  for (const Term& term : argument.terms()) {
    for (const auto& [base, exponent] : term.factors()) {
      const Scalar missing = -exponent - result.exponent_of(base);
      if (base->has_variable && !exponent.is_integer() && missing.is_number() &&
          missing.content() > 0) {
        result.multiply(base, missing);
      }
    }
  }
  return result;
}

// Equal to the logarithm up to a piecewise constant.
Sum split_logarithm(const Sum& argument) {
  const Factors& factors = argument.leading_term().factors();
  if (argument.size() == 1 && factors.size() == 1 && factors[0].base->type == Base::Type::sum &&
      factors[0].exponent.is_one()) {
    return split_logarithm(factors[0].base->value);
  }
  const Term denominator = argument.size() > 1 ? radical_denominator(argument) : Term();
  const Term product = as_term(argument * denominator) / denominator;
  Sum result;
  for (const auto& [base, exponent] : product.factors()) {
    if (base->has_variable) {
      result.add(
          base->type == Base::Type::product ? split_logarithm(base->value) : plain_logarithm(base),
          exponent);
    }
  }
  return result;
}

}  // namespace

bool is_odd_function(const std::string& name) {
  return name == "ArcTan" || name == "ArcTanh" || name == "ArcCoth" || name == "ArcSin" ||
         name == "ArcSinh";
}

Term apply_function(const std::string& name, std::vector<Sum> arguments) {
  if (arguments.size() == 1 && is_odd_function(name)) {
    return apply_odd_function(name, arguments[0]);
  }
  if (arguments.size() == 1 && name == "Log" && arguments[0].is_scalar() &&
      !arguments[0].is_zero()) {
    const Scalar& value = arguments[0].terms()[0].coefficient();
    if (value.is_one() || (is_real_constant(value) && !value.is_number() &&
                           value == Constants::current().symbol("E"))) {
      return {value.is_one() ? 0 : 1};
    }
  }
  if (arguments.size() == 4 && name == "Hypergeometric2F1" &&
      (arguments[0].is_zero() || arguments[1].is_zero())) {
    return {1};
  }
  return {BaseTable::current().call(name, std::move(arguments)), 1};
}

const Sum* argument_of_logarithm(const Term& term) {
  const Sum* argument = nullptr;
  for (const auto& [base, exponent] : term.factors()) {
    if (!base->has_variable) {
      continue;
    }
    if (argument != nullptr || base->name != "Log" || base->arguments.size() != 1 ||
        !exponent.is_one()) {
      return nullptr;
    }
    argument = base->arguments.data();
  }
  return argument;
}

Sum split_logarithms(const Sum& antiderivative) {
  Sum result;
  for (const Term& term : antiderivative.terms()) {
    if (const Sum* argument = argument_of_logarithm(term); argument != nullptr) {
      result.add(split_logarithm(*argument), term.constant_part());
    } else if (term.has_variable()) {
      result.add(term);
    }
  }
  return result;
}

}  // namespace primitiva::integrator
