#include "integrator/steps/tower/tower.h"

#include <algorithm>

#include "integrator/algebra/scalars/ring.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"

namespace primitiva::integrator {

Generator& Tower::add(const Term& value) {
  if (generators_.size() == most_generators) {
    throw Unreadable();
  }
  Generator& generator = generators_.emplace_back();
  generator.atom = Constants::current().placeholder(generators_.size()).powers()[0].atom;
  generator.value = value;
  generator.written = value;
  return generator;
}

std::optional<Term> Tower::in_factors(const Scalar& argument) const {
  constexpr long fewest_terms = 3;
  constexpr long most_terms = 300;
  const auto terms = [](const Scalar& value) {
    long count = 0;
    for (const AtomPower& power : value.powers()) {
      count += power.atom->variable < 0 ? power.atom->poly.length() : 0;
    }
    return count;
  };
  const long before = terms(argument);
  const Scalar factored =
      before >= fewest_terms && before <= most_terms ? argument.factored() : argument;
  const bool holds_shorter = std::ranges::any_of(
      generators_, [](const Generator& inner) { return inner.written != inner.value; });
  return terms(factored) < before || holds_shorter ? std::optional(write(factored)) : std::nullopt;
}

const Generator* Tower::find(const Term& value) const {
  const auto found = std::ranges::find(generators_, value, &Generator::value);
  return found == generators_.end() ? nullptr : &*found;
}

bool Tower::is_constant(const Atom* atom) const {
  return is_in_variable(atom) && atom->degrees[generators_[0].atom->variable] == 0;
}

bool Tower::is_constant(const Scalar& value) const {
  return std::ranges::all_of(value.powers(),
                             [this](const AtomPower& power) { return is_constant(power.atom); });
}

bool Tower::is_in_variable(const Atom* atom) const {
  return std::all_of(
      generators_.begin() + 1, generators_.end(),
      [atom](const Generator& generator) { return atom->degrees[generator.atom->variable] == 0; });
}

std::optional<Scalar> Tower::derivative(const Atom* atom) {
  if (const auto known = derivatives_.find(atom); known != derivatives_.end()) {
    return known->second;
  }
  std::vector<Scalar> terms{0};
  for (const Generator& generator : generators_) {
    if (atom->degrees[generator.atom->variable] == 0) {
      continue;
    }
    if (!generator.derivative) {
      return std::nullopt;
    }
    terms.push_back(Scalar::from_mpoly(atom->poly.derivative(generator.atom->variable)) *
                    *generator.derivative);
  }
  return derivatives_[atom] = total(terms);
}

std::optional<Scalar> Tower::derivative(const Scalar& value) {
  std::vector<Scalar> terms{0};
  for (const AtomPower& power : value.powers()) {
    const std::optional<Scalar> rate = derivative(power.atom);
    if (!rate) {
      return std::nullopt;
    }
    if (!rate->is_zero()) {
      terms.push_back(*rate * power.exponent * cofactor(value, Scalar(power.atom)));
    }
  }
  return total(terms);
}

Scalar Tower::derivative_or_throw(const Scalar& value) {
  link_recurrent_calls();
  const std::optional<Scalar> result = derivative(value);
  if (!result) {
    throw Unreadable();
  }
  return *result;
}

Sum Tower::write_terms(const MPoly& polynomial) const {
  const Ring& ring = Ring::current();
  Sum terms;
  Degrees degrees = zero_degrees();
  for (long index = 0; index < polynomial.length(); ++index) {
    polynomial.read_degrees(index, degrees);
    Term term = Scalar(polynomial.coefficient(index));
    for (const Generator& generator : generators_) {
      term *= generator.written.pow(
          static_cast<long>(std::exchange(degrees[generator.atom->variable], 0)));
    }
    for (int variable = 1; variable < ring.variable_count(); ++variable) {
      term *= Scalar(ring.variable_atom(variable)).pow(static_cast<long>(degrees[variable]));
    }
    terms.add(term);
  }
  return terms;
}

Term Tower::write(const Scalar& value) const {
  Term result = Scalar(value.content());
  for (const auto& [atom, exponent] : value.powers()) {
    result *= is_constant(atom) ? Term(Scalar(atom, exponent))
                                : as_term(write_terms(atom->poly)).pow(exponent);
  }
  return result;
}

}  // namespace primitiva::integrator
