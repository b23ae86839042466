#include "integrator/algebra/substitution.h"

#include <algorithm>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/function.h"
#include "integrator/algebra/power.h"

namespace primitiva::integrator {

namespace {

// Whether a value at a point would be imaginary, or hold a function that may not be defined there.
bool is_awkward(const Term& value) {
  return std::ranges::any_of(value.factors(), [](const Factor& factor) {
    const std::string& name = factor.base->name;
    return name == "AppellF1" || name.starts_with("Elliptic") ||
           (factor.base->type == Base::Type::constant && factor.base->scale == -1);
  });
}

Sum vanishing_at(const Sum& antiderivative, const Scalar& point) {
  const Substitution at_point(point);
  Sum result;
  for (const Term& term : antiderivative.terms()) {
    if (const Sum* argument = argument_of_logarithm(term)) {
      const Term ratio = as_term(*argument) / as_term(at_point.undo(*argument));
      result.add(term.constant_part() * apply_function("Log", {ratio}));
      continue;
    }
    const Term value = at_point.undo(term);
    if (is_awkward(value)) {
      return antiderivative;
    }
    result.add(term);
    result.add(value * Scalar(-1));
  }
  return result;
}

}  // namespace

Sum Substitution::undo_antiderivative(const Sum& inner) const {
  Sum outer = split_logarithms(undo(inner));
  try {
    return zero_ ? vanishing_at(outer, *zero_) : outer;
  } catch (const Refusal& refusal) {
    // Single terms can be infinite at a point where their sum is not.
    if (refusal.status() != Status::bad_input) {
      throw;
    }
    return outer;
  }
}

Substitution::Substitution(Polynomial above, Polynomial below)
    : value_(as_term(above) / as_term(below)), quotient_({std::move(above), std::move(below)}) {}

const Base* Substitution::formal(const Polynomial& inner, Factors meaning) {
  const Base* base = BaseTable::current().formal(polynomial_base(inner));
  meanings_.emplace_back(base, std::move(meaning));
  return base;
}

const Base* Substitution::renamed(const Polynomial& inner, const Base* outer) {
  return outer->formal ? formal(inner, {{outer, 1}}) : principal(inner, {{outer, 1}});
}

const Base* Substitution::principal(const Polynomial& inner, Factors meaning) {
  return meanings_.emplace_back(polynomial_base(inner), std::move(meaning)).first;
}

Term Substitution::undo_value(const Base* base) const {
  const auto known = std::ranges::find(known_values_, base, &std::pair<const Base*, Term>::first);
  if (known != known_values_.end()) {
    return known->second;
  }
  Term result;
  if (base->type == Base::Type::call) {
    std::vector<Sum> arguments;
    for (const Sum& argument : base->arguments) {
      arguments.push_back(undo(argument));
    }
    result = apply_function(base->name, std::move(arguments));
  } else if (base->primitive == variable_base()) {
    result = (value_ ? as_term(*value_) : Term(variable_base(), 1)) * base->scale;
  } else if (is_polynomial(base) && quotient_) {
    const auto& [above, below] = *quotient_;
    result = as_term(base->polynomial.at_quotient(above, below)) *
             as_term(below).pow(-base->polynomial.degree());
  } else {
    result = as_term(undo(value_of(base)));
  }
  known_values_.emplace_back(base, result);
  return result;
}

Term Substitution::undo(const Base* base, const Scalar& exponent) const {
  const auto meaning = std::ranges::find(meanings_, base, &std::pair<const Base*, Factors>::first);
  if (meaning != meanings_.end()) {
    Term result;
    for (const Factor& factor : meaning->second) {
      result.multiply(factor.base, factor.exponent * exponent);
    }
    return result;
  }
  if (!base->has_variable || (!value_ && is_polynomial(base))) {
    return {base, exponent};
  }
  return power(undo_value(base), exponent);
}

Term Substitution::undo(const Term& inner) const {
  Term result(inner.coefficient());
  for (const auto& [base, exponent] : inner.factors()) {
    result *= undo(base, exponent);
  }
  return result;
}

Sum Substitution::undo(const Sum& inner) const {
  Sum result;
  for (const Term& term : inner.terms()) {
    result.add(undo(term));
  }
  return result;
}

}  // namespace primitiva::integrator
