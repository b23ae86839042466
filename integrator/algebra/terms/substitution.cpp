#include "integrator/algebra/terms/substitution.h"

#include <algorithm>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/invariant.h"
#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/exponential.h"
#include "integrator/algebra/kernels/integration_constant.h"
#include "integrator/algebra/scalars/ring.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"

namespace primitiva::integrator {

namespace {

// Whether a value at a point would be imaginary, or hold a function that may not be defined there.
bool is_awkward(const Term& value) {
  return std::ranges::any_of(value.factors(), [](const Factor& factor) {
    const std::string name = factor.base->is(Base::Type::call) ? factor.base->call().name : "";
    return name == "AppellF1" || name.starts_with("Elliptic") ||
           (factor.base->is(Base::Type::constant) && factor.base->scale == -1);
  });
}

// Whether the term has a radical of one of the model's bases, or an exponential of its radix.
bool has_part_of(const Term& term, const Term& model) {
  return std::ranges::any_of(term.factors(), [&](const Factor& factor) {
    return std::ranges::any_of(model.factors(), [&](const Factor& part) {
      if (factor.base->is(Base::Type::exponential) && part.base->is(Base::Type::exponential)) {
        return factor.base->exponential().radix == part.base->exponential().radix;
      }
      return factor.base->has_variable && factor.base->primitive == part.base->primitive &&
             !factor.exponent.is_number();
    });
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
  Sum outer = without_constants(undo(inner));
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

const Base* Substitution::formal(const Polynomial& inner, Factors meaning, const Base* partner) {
  const Base* base = BaseTable::current().formal(polynomial_base(inner), partner);
  meanings_.push_back({base, std::move(meaning), {}});
  return base;
}

const Base* Substitution::formal(const Polynomial& inner, Factors meaning, Factors others) {
  const Base* base = formal(inner, std::move(meaning));
  meanings_.back().others = std::move(others);
  return base;
}

const Base* Substitution::renamed(const Polynomial& inner, const Base* outer) {
  return outer->formal ? formal(inner, {{outer, 1}}) : principal(inner, {{outer, 1}});
}

const Base* Substitution::principal(const Polynomial& inner, Factors meaning) {
  meanings_.push_back({polynomial_base(inner), std::move(meaning), {}});
  return meanings_.back().inner;
}

const Base* Substitution::standing_for(const Base* outer) const {
  const auto found = std::ranges::find_if(meanings_, [outer](const Meaning& meaning) {
    return meaning.others.empty() && meaning.outer == Factors{{outer, 1}};
  });
  return found == meanings_.end() ? nullptr : found->inner;
}

Term Substitution::undo_parameter(const Scalar& value) const {
  const Ring& ring = Ring::current();
  Term result = Scalar(value.content());
  for (const auto& [atom, exponent] : value.powers()) {
    const Factor* meaning = Constants::current().meaning(atom);
    if (!Constants::current().holds_placeholder(atom)) {
      result *= Scalar(atom, exponent);
    } else if (atom == parameter_->first) {
      result *= as_term(parameter_->second).pow(exponent);
    } else if (meaning != nullptr) {
      result *= undo(meaning->base, meaning->exponent * exponent);
    } else {
      Sum terms;
      Degrees degrees = zero_degrees();
      for (long term = 0; term < atom->poly.length(); ++term) {
        atom->poly.read_degrees(term, degrees);
        Scalar monomial = atom->poly.coefficient(term);
        for (int index = 1; index < ring.variable_count(); ++index) {
          monomial *= Scalar(ring.variable_atom(index)).pow(static_cast<long>(degrees[index]));
        }
        terms.add(undo_parameter(monomial));
      }
      result *= as_term(terms).pow(exponent);
    }
  }
  return result;
}

Term Substitution::undo_value(const Base* base) const {
  const auto known = std::ranges::find(known_values_, base, &std::pair<const Base*, Term>::first);
  if (known != known_values_.end()) {
    return known->second;
  }
  Term result;
  if (base->is(Base::Type::call)) {
    std::vector<Sum> arguments;
    for (const Sum& argument : base->call().arguments) {
      arguments.push_back(undo(argument));
    }
    result = apply_function(base->call().name, std::move(arguments));
  } else if (base != base->primitive && (parameter_ || !is_algebraic(base))) {
    result = undo(Term(base->primitive, 1) * base->scale);
  } else if (base->primitive == variable_base()) {
    result = (value_ ? as_term(*value_) : Term(variable_base(), 1)) * base->scale;
  } else if (is_polynomial(base) && quotient_) {
    const auto& [above, below] = *quotient_;
    result =
        as_term(base->polynomial().at_quotient(above, below)) * as_term(below).pow(-base->degree());
  } else {
    const Sum terms = undo(value_of(base));
    result = as_term(
        terms.size() > 1 && !families_of(terms).within(Family::algebraic) ? opened(terms) : terms);
  }
  known_values_.emplace_back(base, result);
  return result;
}

Term Substitution::undo(const Base* base, const Scalar& exponent) const {
  const auto meaning = std::ranges::find(meanings_, base, &Meaning::inner);
  if (meaning != meanings_.end()) {
    Term result;
    for (const Factor& factor : meaning->outer) {
      result.multiply(factor.base, factor.exponent * exponent);
    }
    for (const Factor& factor : meaning->others) {
      result *= undo(factor.base, factor.exponent * exponent);
    }
    return result;
  }
  if (!parameter_ && (!base->has_variable || (!value_ && is_polynomial(base)))) {
    return {base, exponent};
  }
  if (base->formal && !value_) {
    return {base, exponent};
  }
  // At a point the branch only changes a constant.
  ensure(!base->formal || exponent.is_integer() || !value_->has_variable(),
         "each formal base has a meaning");
  if (base->is(Base::Type::exponential)) {
    const auto& [radix, argument] = base->exponential();
    return exponential(undo(radix), undo(argument) * exponent);
  }
  return power(undo_value(base), exponent);
}

Term Substitution::undo(const Term& inner) const {
  Term result = parameter_ ? undo_parameter(inner.coefficient()) : inner.coefficient();
  for (const auto& [base, exponent] : inner.factors()) {
    result *= undo(base, exponent);
  }
  if (restored_) {
    const Term rest = result / restored_->second;
    if (!has_part_of(rest, restored_->second)) {
      return rest * restored_->first;
    }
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
