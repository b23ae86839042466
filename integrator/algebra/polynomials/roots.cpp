#include "integrator/algebra/polynomials/roots.h"

#include <algorithm>

#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"

namespace primitiva::integrator {
namespace {

// More roots of unity than this would make an answer that nobody can use.
constexpr long most_roots = 8;

void append_roots_of_power(const Scalar& value, long degree, std::vector<Scalar>& roots) {
  if (degree > 2 && degree % 2 == 0) {
    const Scalar root = to_scalar(any_root(value, 2));
    append_roots_of_power(root, degree / 2, roots);
    append_roots_of_power(-root, degree / 2, roots);
    return;
  }
  const Scalar first = degree == 1 ? value : to_scalar(any_root(value, degree));
  for (long k = 0; k < degree; ++k) {
    roots.push_back(first * to_scalar(power(Scalar(-1), Rational(2 * k, degree))));
  }
}

bool append_roots(const Polynomial& irreducible, std::vector<Scalar>& roots) {
  const long step = step_of(irreducible);
  if (irreducible.degree() > std::min(2 * step, most_roots)) {
    return false;
  }
  const Scalar middle = irreducible[step];
  if (irreducible.degree() == step) {
    append_roots_of_power(-irreducible[0] / middle, step, roots);
    return true;
  }
  const Scalar& leading = irreducible.leading();
  const Scalar root = to_scalar(any_root(middle * middle - 4 * irreducible[0] * leading, 2));
  for (const Scalar& signed_root : {root, -root}) {
    append_roots_of_power((signed_root - middle) / (2 * leading), step, roots);
  }
  return true;
}

}  // namespace

std::optional<std::vector<Scalar>> roots_of(const Polynomial& polynomial) {
  if (polynomial.degree() == 1) {
    return std::vector{-polynomial[0] / polynomial[1]};
  }
  std::vector<Scalar> roots;
  for (const auto& [part, multiplicity] : factor(polynomial).factors) {
    for (long count = 0; count < multiplicity; ++count) {
      if (!append_roots(part, roots)) {
        return std::nullopt;
      }
    }
  }
  return roots;
}

std::optional<SimpleFractions> simple_fractions(const Term& rational) {
  Polynomial numerator{to_scalar(rational.constant_part())};
  std::vector<const Base*> denominators;
  const Term varying = rational.variable_part();
  for (const auto& [base, exponent] : varying.factors()) {
    if (!is_polynomial(base) || !exponent.is_integer() || exponent.content() < -1) {
      return std::nullopt;
    }
    if (exponent == -1) {
      denominators.push_back(base);
    } else {
      numerator = numerator * base->polynomial().pow(exponent.content().to_count());
    }
  }
  SimpleFractions result{numerator, {}};
  for (const Base* pole : denominators) {
    const std::optional<std::vector<Scalar>> roots = roots_of(pole->polynomial());
    if (!roots) {
      return std::nullopt;
    }
    // Reduced modulo the pole, the residue has no radical below the line.
    std::optional<Polynomial> reduced = numerator;
    for (const Base* other : denominators) {
      if (other != pole && reduced) {
        reduced = divide_modulo(*reduced, other->polynomial(), pole->polynomial());
      }
    }
    for (const Scalar& root : *roots) {
      const Scalar slope = pole->polynomial().derivative().at(root);
      if (!reduced || slope.is_zero()) {
        return std::nullopt;
      }
      if (const Scalar residue = reduced->at(root) / slope; !residue.is_zero()) {
        result.poles.push_back({root, residue});
      }
    }
    result.quotient = divide(result.quotient, pole->polynomial()).quotient;
  }
  return result;
}

}  // namespace primitiva::integrator
