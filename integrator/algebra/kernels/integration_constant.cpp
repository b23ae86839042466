#include "integrator/algebra/kernels/integration_constant.h"

#include <algorithm>

#include "integrator/algebra/kernels/angle.h"
#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/exponential.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/together.h"

namespace primitiva::integrator {
namespace {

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

// The k*u for which the base is a multiple of Exp(k*u) = C(u) + k*S(u), if there is one.
std::optional<Term> as_eulers_formula(const Base* base) {
  const std::optional<Angle> angle =
      base->is(Base::Type::sum) && base->sum().size() == 2 ? only_angle({{base, 1}}) : std::nullopt;
  Scalar sine;
  Scalar cosine;
  for (const Term& term : angle ? base->sum().terms() : std::vector<Term>()) {
    if (const Base* call = only_call(term)) {
      (call == angle->sine ? sine : cosine) = to_scalar(term.constant_part());
    }
  }
  if (sine.is_zero() || cosine.is_zero() || sine * sine != -angle->s * cosine * cosine) {
    return std::nullopt;
  }
  return angle->argument * (sine / cosine);
}

Sum logarithm_of_base(const Base* base) {
  if (base->is(Base::Type::exponential)) {
    return opened(logarithm_of_exponential({base, 1}));
  }
  if (const std::optional<Term> exponent = as_eulers_formula(base)) {
    return opened(*exponent);
  }
  return Term(BaseTable::current().call("Log", {Term(base->primitive, 1)}), 1);
}

// Equal to the logarithm up to a piecewise constant.
Sum split_logarithm(const Sum& argument) {
  const Factors& factors = argument.leading_term().factors();
  if (argument.size() == 1 && factors.size() == 1 && factors[0].base->is(Base::Type::sum) &&
      factors[0].exponent.is_one()) {
    return split_logarithm(factors[0].base->sum());
  }
  const Term denominator = argument.size() > 1 ? radical_denominator(argument) : Term();
  Term product = as_term(argument * denominator) / denominator;
  // Poles of a tangent would make the logarithm jump where the integrand is continuous.
  if (families_of(argument) == Family::periodic && !denominator.has_variable()) {
    product = together(product);
  }
  Sum result;
  for (const auto& [base, exponent] : product.factors()) {
    if (base->has_variable) {
      result.add(base->is(Base::Type::product) ? split_logarithm(base->product())
                                               : logarithm_of_base(base),
                 exponent);
    }
  }
  return result;
}

// The angle, for an inverse tangent of a tangent or a cotangent.
std::optional<Term> undone_tangent(const Base* call) {
  const Function& function = *call->call().function;
  const Term argument = as_term(main_argument(call));
  const Factors& factors = argument.factors();
  if (function.singularities.size() != 2 || factors.size() != 2 ||
      !argument.coefficient().is_one() || !is_periodic_kernel(factors[0].base)) {
    return std::nullopt;
  }
  const Angle angle = angle_of(factors[0].base);
  const Term tangent = Term(angle.sine, 1) * Term(angle.cosine, -1);
  if (function.is_hyperbolic != (angle.s < 0) ||
      (argument != tangent && argument != tangent.pow(-1))) {
    return std::nullopt;
  }
  const bool is_reciprocal = (argument == tangent) == (function.name == "ArcCot");
  return angle.argument * Scalar(is_reciprocal ? -angle.s : 1);
}

Term with_plain_argument(const Base* logarithmic_call) {
  const Function& function = *logarithmic_call->call().function;
  const std::optional<Sum> real = over_imaginary_unit(main_argument(logarithmic_call));
  const Sum& argument = real ? *real : main_argument(logarithmic_call);
  return apply_function(real ? function.imaginary_partner : function.name,
                        {argument * Scalar(sign_of(argument.leading_term().coefficient()).value)});
}

bool is_multiple_of_sum_with_calls(const Term& term) {
  const auto varies = [](const Factor& factor) { return factor.base->has_variable; };
  const auto first = std::ranges::find_if(term.factors(), varies);
  return std::ranges::count_if(term.factors(), varies) == 1 && first->exponent.is_one() &&
         first->base->is(Base::Type::sum) && !is_algebraic(first->base);
}

}  // namespace

std::optional<Sum> up_to_constant(const Base* call) {
  const Function* function = call->call().function;
  if (function == nullptr) {
    return std::nullopt;
  }
  if (function->family == Family::logarithm) {
    return split_logarithm(main_argument(call));
  }
  if (function->is_logarithmic) {
    return with_plain_argument(call);
  }
  const std::optional<Term> angle =
      function->family == Family::inverse ? undone_tangent(call) : std::nullopt;
  return angle ? std::optional(opened(*angle)) : std::nullopt;
}

Sum without_constants(const Sum& antiderivative) {
  if (std::ranges::all_of(antiderivative.terms(), [](const Term& term) {
        return families_of(term) == Family::algebraic;
      })) {
    return antiderivative;
  }
  Sum result;
  result.reserve(antiderivative.size());
  for (const Term& term : antiderivative.terms()) {
    const Base* call = only_call(term);
    if (const std::optional<Sum> simple = call != nullptr ? up_to_constant(call) : std::nullopt) {
      const Term constant = term.constant_part();
      for (const Term& part : simple->terms()) {
        if (part.has_variable()) {
          result.add(part * constant);
        }
      }
    } else if (is_multiple_of_sum_with_calls(term)) {
      result += without_constants(opened(term));
    } else if (term.has_variable()) {
      result.add(term);
    }
  }
  return result;
}

}  // namespace primitiva::integrator
