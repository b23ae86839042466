#include "integrator/algebra/kernels/call.h"

#include <algorithm>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/kernels/angle.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/from_tree.h"
#include "integrator/algebra/terms/power.h"

namespace primitiva::integrator {
namespace {

using syntax::Expr;

// A recurrence among the special values is followed no further than from here.
constexpr long largest_argument_to_recur = 200;

bool has_imaginary_factor(const Term& term) {
  const auto is_unit = [](const Factor& factor) {
    return factor.base->is(Base::Type::constant) && factor.base->scale == -1 &&
           factor.exponent == Rational(1, 2);
  };
  return std::ranges::any_of(term.factors(), is_unit) ||
         std::ranges::any_of(term.coefficient().powers(), [&](const AtomPower& power) {
           const Factor* meaning = Constants::current().meaning(power.atom);
           return meaning != nullptr &&
                  is_unit({meaning->base, meaning->exponent * power.exponent});
         });
}

std::optional<Rational> rational_value(const Sum& value) {
  if (value.is_zero()) {
    return Rational(0);
  }
  const Scalar& number = value.terms()[0].coefficient();
  return value.is_scalar() && number.is_number() ? std::optional(number.content()) : std::nullopt;
}

bool meets_condition(const Expr& condition, const Call& call) {
  const std::string& name = condition.name();
  if (name == "And") {
    return std::ranges::all_of(condition.operands(),
                               [&](const Expr& part) { return meets_condition(part, call); });
  }
  const std::optional<Rational> left = rational_value(evaluate_row(condition.operands()[0], call));
  if (!left || name == "integer") {
    return left && left->is_integer() && left->abs() <= largest_argument_to_recur;
  }
  const int sign = (*left - Rational(condition.operands()[1].value())).sign();
  return sign == 0 ? name.ends_with("Equal") : name.starts_with(sign < 0 ? "Less" : "Greater");
}

bool fits_special_value(const SpecialValue& special, const Call& call) {
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const Expr& pattern = special.call.operands()[i];
    const Sum& argument = call.arguments[i];
    if (pattern.kind() == syntax::Kind::number) {
      if (rational_value(argument) != Rational(pattern.value())) {
        return false;
      }
    } else if (pattern.name() != call.function->parameters[i] &&
               !(argument.is_scalar() && !argument.is_zero() &&
                 Constants::current().is_symbol(argument.terms()[0].coefficient(),
                                                pattern.name()))) {
      return false;
    }
  }
  return !special.condition || meets_condition(*special.condition, call);
}

std::optional<Term> special_value(const Call& call) {
  for (const SpecialValue& special : call.function->values) {
    if (fits_special_value(special, call)) {
      return as_term(evaluate_row(special.value, call));
    }
  }
  return std::nullopt;
}

// Equal polynomials must be equal arguments, whether they come as one base or as terms.
Sum in_one_form(Sum argument) {
  const bool is_polynomial_sum =
      argument.size() > 1 && std::ranges::all_of(argument.terms(), is_polynomial_term);
  return is_polynomial_sum ? as_term(argument) : std::move(argument);
}

Term interned_call(Call call) {
  return {BaseTable::current().call(call.name, std::move(call.arguments)), 1};
}

Term apply_odd_function(Call call) {
  Sum& argument = call.arguments[0];
  if (argument.is_zero()) {
    // ArcCoth is odd everywhere but on its cut, which passes through zero.
    return call.name == "ArcCoth" ? interned_call(std::move(call)) : Term(0);
  }
  const std::string& partner = call.function->imaginary_partner;
  if (std::optional<Sum> real = partner.empty() ? std::nullopt : over_imaginary_unit(argument)) {
    return imaginary_unit() * apply_function(partner, {std::move(*real)});
  }
  const Scalar sign = sign_of(argument.leading_term().coefficient()).value;
  argument = argument * sign;
  const std::optional<Term> special = special_value(call);
  return (special ? *special : interned_call(std::move(call))) * sign;
}

}  // namespace

Term imaginary_unit() { return power(Scalar(-1), Rational(1, 2)); }

std::optional<Sum> over_imaginary_unit(const Sum& value) {
  if (value.is_zero() || !std::ranges::all_of(value.terms(), has_imaginary_factor)) {
    return std::nullopt;
  }
  const Term inverse = imaginary_unit().pow(-1);
  Sum result;
  for (const Term& term : value.terms()) {
    const bool is_in_coefficient = has_imaginary_factor(term.coefficient());
    result.add(is_in_coefficient ? term * to_scalar(inverse) : term * inverse);
  }
  return result;
}

Sum evaluate_row(const Expr& formula, const Call& call, const Sum& extra) {
  Names names{{"t", &extra}, {"k", &extra}};
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    names.push_back({call.function->parameters[i], &call.arguments[i]});
  }
  return from_tree(formula, names);
}

Term apply_function(const std::string& name, std::vector<Sum> arguments) {
  const Function* function = find_function(name, arguments.size());
  if (function != nullptr && function->family == Family::periodic) {
    return apply_periodic(*function, arguments[0]);
  }
  for (Sum& argument : arguments) {
    argument = in_one_form(std::move(argument));
  }
  if (name == "Derivative" && arguments.size() == 3 && arguments[0].is_zero()) {
    if (const std::string* unknown = Constants::current().name_of(to_scalar(arguments[1]))) {
      return apply_function(*unknown, {std::move(arguments[2])});
    }
  }
  Call call{name, function, std::move(arguments)};
  if (function == nullptr) {
    return interned_call(std::move(call));
  }
  if (function->meaning) {
    return as_term(evaluate_row(*function->meaning, call));
  }
  if (function->parity == Parity::odd) {
    return apply_odd_function(std::move(call));
  }
  const std::optional<Term> special = special_value(call);
  return special ? *special : interned_call(std::move(call));
}

const Base* only_call(const Term& term) {
  const Base* found = nullptr;
  for (const auto& [base, exponent] : term.factors()) {
    if (!base->has_variable) {
      continue;
    }
    if (found != nullptr || !base->is(Base::Type::call) || base->call().arguments.size() != 1 ||
        !exponent.is_one()) {
      return nullptr;
    }
    found = base;
  }
  return found;
}

const Sum* argument_of_logarithm(const Term& term) {
  const Base* call = only_call(term);
  return call != nullptr && call->is_call("Log") ? &main_argument(call) : nullptr;
}

}  // namespace primitiva::integrator
