// Regrouping the atoms of scalars: common divisors, and products that are shorter multiplied out.
#include <algorithm>
#include <vector>

#include "integrator/algebra/scalars/ring.h"
#include "integrator/algebra/scalars/scalar.h"

namespace primitiva::integrator {
namespace {

long terms_in(const Scalar& value) {
  long terms = 0;
  for (const AtomPower& power : value.powers()) {
    terms += power.exponent > 0 && power.atom->variable < 0 ? power.atom->poly.length() : 0;
  }
  return terms;
}

// The same value, with the irreducible atoms of `model` split off wherever they divide.
Scalar split_like(const Scalar& value, const Scalar& model) {
  if (std::ranges::all_of(value.powers(),
                          [](const AtomPower& power) { return power.atom->irreducible; })) {
    return value;
  }
  Scalar result = value.content();
  for (const auto& [atom, exponent] : value.powers()) {
    Scalar found = 1;
    std::optional<MPoly> rest;
    for (const AtomPower& candidate : model.powers()) {
      while (!atom->irreducible && candidate.atom->variable < 0) {
        std::optional<MPoly> quotient =
            (rest ? *rest : atom->poly).divided_by(candidate.atom->poly);
        if (!quotient) {
          break;
        }
        rest = std::move(quotient);
        found *= Scalar(candidate.atom);
      }
    }
    result *= rest ? (found * Scalar::from_mpoly(*rest)).pow(exponent) : Scalar(atom, exponent);
  }
  return result;
}

Scalar part_of_fraction(const Scalar& value, int side) {
  const Scalar factored = value.factored();
  Scalar result = side > 0 ? factored.content().numerator() : factored.content().denominator();
  for (const auto& [atom, exponent] : factored.powers()) {
    result *= exponent * side > 0 ? Scalar(atom, exponent * side) : 1;
  }
  return result;
}

}  // namespace

Scalar numerator_of(const Scalar& value) { return part_of_fraction(value, 1); }
Scalar denominator_of(const Scalar& value) { return part_of_fraction(value, -1); }

double expanded_terms(const Scalar& value) {
  double terms = 1;
  for (const auto& [atom, exponent] : value.powers()) {
    const long others = atom->poly.length() - 1;
    for (long k = 1; k <= std::min(others, exponent); ++k) {
      terms *= 1 + static_cast<double>(std::max(others, exponent)) / static_cast<double>(k);
    }
  }
  return terms;
}

Scalar expanded(const Scalar& value) {
  const Scalar denominator = denominator_of(value);
  return Scalar::from_mpoly(numerator_of(value).to_mpoly()) / denominator;
}

Scalar rationalized_inverse(const Scalar& value) {
  const Ring& ring = Ring::current();
  const MPoly numerator = numerator_of(expanded(value)).to_mpoly();
  for (int index = ring.variable_count() - 1; index > 0 && numerator.length() > 1; --index) {
    if (ring.variable(index).root_degree == 2 && numerator.degree_range().second[index] == 1) {
      const Scalar conjugate =
          Scalar::from_mpoly(numerator.part(index, 0)) -
          Scalar::from_mpoly(numerator.part(index, 1)) * Scalar(ring.variable_atom(index));
      return expanded(conjugate * rationalized_inverse(expanded(conjugate * value)));
    }
  }
  return value.inverse();
}

Scalar compacted(const Scalar& value) {
  const std::span<const AtomPower> powers = value.powers();
  for (std::size_t i = 0; i < powers.size(); ++i) {
    for (std::size_t j = i + 1; j < powers.size() && powers[i].atom->variable < 0; ++j) {
      const long exponent = powers[i].exponent;
      const Atom* product = exponent == powers[j].exponent
                                ? Ring::current().short_product(powers[i].atom, powers[j].atom)
                                : nullptr;
      if (product != nullptr) {
        return compacted(value * Scalar(powers[i].atom, -exponent) *
                         Scalar(powers[j].atom, -exponent) * Scalar(product, exponent));
      }
    }
  }
  return value;
}

Scalar remove_common_divisor(std::span<Scalar> values) {
  Scalar* shortest = nullptr;
  for (Scalar& value : values) {
    if (!value.is_zero() && (shortest == nullptr || terms_in(value) < terms_in(*shortest))) {
      shortest = &value;
    }
  }
  if (shortest == nullptr) {
    return 1;
  }
  if (terms_in(*shortest) != 0) {
    *shortest = shortest->factored();
    for (Scalar& value : values) {
      value = split_like(value, *shortest);
    }
  }
  const Scalar divisor = shared_factor(values);
  for (std::size_t i = 0; i < values.size() && !divisor.is_one(); ++i) {
    values[i] = cofactor(values[i], divisor);
  }
  return divisor;
}

}  // namespace primitiva::integrator
