#include "integrator/steps/tower/forms.h"

#include <algorithm>

#include "integrator/algebra/scalars/ring.h"

namespace primitiva::integrator {
namespace {

// Factoring takes too long beyond this.
constexpr double most_terms_to_factor = 400;

Scalar varying_denominator(const Scalar& value, const Tower& tower) {
  Scalar below = 1;
  for (const auto& [atom, exponent] : value.powers()) {
    below *= exponent < 0 && !tower.is_constant(atom) ? Scalar(atom, -exponent) : 1;
  }
  return below;
}

// For a polynomial in the generators, by one with integer coefficients.
Scalar quotient_of(const Scalar& dividend, const Scalar& divisor) {
  const Scalar scale = denominator_of(dividend);
  const auto [quotient, multiple] =
      numerator_of(dividend).to_mpoly().rounded_quotient(divisor.to_mpoly());
  return Scalar::from_mpoly(quotient) / (scale * multiple);
}

// The value itself, and with each constant added that gives it a factor. A repeated factor divides
// the integrand too, so those are the ones to try.
std::vector<Scalar> with_constants(const Scalar& value, const Scalar& integrand,
                                   const Tower& tower) {
  std::vector<Scalar> values{value};
  std::vector<Scalar> divisors;
  for (const Generator& generator : tower.generators()) {
    divisors.emplace_back(generator.atom);
  }
  const Scalar factored =
      expanded_terms(integrand) <= most_terms_to_factor ? integrand.factored() : 1;
  for (const auto& [atom, exponent] : factored.powers()) {
    if (exponent > 0 && atom->variable < 0 && !tower.is_constant(atom)) {
      divisors.emplace_back(atom);
    }
  }
  const Scalar below = varying_denominator(value, tower);
  for (const Scalar& divisor : divisors) {
    const auto remainder = [&divisor](const Scalar& part) {
      return part - quotient_of(part, divisor) * divisor;
    };
    const Scalar lower = remainder(below);
    const Scalar upper = lower.is_zero() ? 0 : remainder(value * below);
    if (!upper.is_zero() && expanded_terms(upper) <= most_terms_to_factor &&
        tower.is_constant(upper / lower) &&
        std::ranges::count(values, value - upper / lower) == 0) {
      values.push_back(value - upper / lower);
    }
  }
  return values;
}

// The parts with each power of the generator, each factored.
Sum by_powers_of(const Generator& generator, const Scalar& value, const Tower& tower) {
  const Scalar below = denominator_of(value);
  const MPoly above = numerator_of(value).to_mpoly();
  const int variable = generator.atom->variable;
  const unsigned long degree = above.degree_range().second[variable];
  Sum parts;
  for (unsigned long k = 0; k <= degree; ++k) {
    const Scalar part = Scalar::from_mpoly(above.part(variable, k)) *
                        Scalar(generator.atom).pow(static_cast<long>(k)) / below;
    parts += part.is_zero() || tower.is_constant(part) ? Sum() : tower.write(part.factored());
  }
  return parts;
}

}  // namespace

std::vector<Sum> ways_to_write(const Scalar& antiderivative, const Scalar& integrand,
                               const Tower& tower) {
  if (antiderivative.is_zero() || expanded_terms(antiderivative) > most_terms_to_factor) {
    return {antiderivative.is_zero() ? Sum() : tower.write(antiderivative)};
  }
  std::vector<Sum> ways;
  const auto offer = [&ways](const Sum& way) {
    if (std::ranges::count(ways, way) == 0) {
      ways.push_back(way);
    }
  };
  for (const Scalar& value : with_constants(antiderivative, integrand, tower)) {
    offer(value.is_zero() ? Sum() : tower.write(value.factored()));
  }
  const Scalar below = varying_denominator(antiderivative, tower);
  const Scalar whole = quotient_of(antiderivative * below, below);
  if (!whole.is_zero() && whole != antiderivative) {
    offer(Sum(tower.write(whole.factored())) + tower.write((antiderivative - whole).factored()));
  }
  for (const Generator& generator : tower.generators()) {
    if (generator.is_unit || &generator == &tower.generators().back()) {
      offer(by_powers_of(generator, antiderivative, tower));
    }
  }
  return ways;
}

}  // namespace primitiva::integrator
