// Proper fractions by their residues: in two conjugate groups, or as a sum over all the roots.
#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/scalars/residue.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/steps/rational/proper_fraction.h"
#include "integrator/steps/rational/root_sums.h"

namespace primitiva::integrator {
namespace {

// Euclid's algorithm on (first, second), stopped at the first remainder of at most that degree.
// Gives the remainder, and its cofactor of `second` modulo `first`.
std::pair<Polynomial, Polynomial> partial_euclid(Polynomial first, Polynomial second, long degree) {
  Polynomial previous;
  Polynomial cofactor{1};
  while (second.degree() > degree) {
    Division step = divide(first, second);
    first = std::exchange(second, std::move(step.remainder));
    previous = std::exchange(cofactor, previous - step.quotient * cofactor);
  }
  return {std::move(second), std::move(cofactor)};
}

// Rioboo's conversion: arctangents of polynomials, with the derivative of ArcTan[u/(root*v)].
Sum continuous_arctangents(Polynomial u, Polynomial v, const Term& root) {
  const Scalar square = root.pow(2).coefficient();
  Sum result;
  while (v.degree() > 0) {
    // v*d - u*c == unit, which is a constant since u and v are coprime.
    const auto [unit, d] = partial_euclid(u, v, 0);
    const Polynomial c = divide(v * d - unit, u).quotient;
    result.add(apply_function("ArcTan", {as_term(u * d + square * v * c) / (root * unit[0])}));
    u = d;
    v = c;
  }
  if (!v.is_zero() && u.degree() > 0) {
    result.add(apply_function("ArcTan", {as_term(u) / (root * v[0])}));
  }
  return result;
}

}  // namespace

Rewrites conjugate_residues(const Integrand& integrand) {
  const std::optional<ProperFraction> fraction = as_proper_fraction(integrand);
  const Polynomial modulus = fraction ? fraction->denominator->polynomial() : Polynomial();
  const auto residue =
      fraction && may_have_two_residues(fraction->numerator.coefficients(), modulus.coefficients())
          ? divide_modulo(fraction->numerator, modulus.derivative(), modulus)
          : std::nullopt;
  if (!residue || residue->degree() < 1) {
    return {};
  }
  const Polynomial square = divide(*residue * *residue, modulus).remainder;
  const Scalar mean = square[residue->degree()] / (2 * residue->leading());
  const Polynomial rest = square - 2 * mean * *residue;
  if (rest.degree() > 0) {
    return {};
  }
  // The residues are mean + Sqrt[spread] at the roots of u - Sqrt[spread]*v, and the conjugates.
  const Scalar spread = (rest[0] + mean * mean).factored();
  const auto [u, v] = partial_euclid(modulus, *residue - Polynomial{mean}, modulus.degree() / 2);
  if ((u * u - spread * v * v).degree() != modulus.degree() || have_common_root(u, v)) {
    return {};
  }
  Sum result = apply_function("Log", {Term(fraction->denominator, 1)}) * mean;
  if (sign_of(spread).value > 0) {
    const Term root = any_root(spread, 2);
    result.add(apply_function("ArcTanh", {root * as_term(v) / as_term(u)}) * root * Scalar(-2));
  } else {
    const Term root = any_root(-spread, 2);
    result.add(continuous_arctangents(u, v, root), root * Scalar(-2));
  }
  return finished(result);
}

Rewrites root_sum(const Integrand& integrand) {
  const std::optional<ProperFraction> fraction = as_proper_fraction(integrand);
  if (!fraction || have_common_root(fraction->denominator->polynomial(),
                                    fraction->denominator->polynomial().derivative())) {
    return {};
  }
  return alone(sum_over_roots_of(fraction->numerator, fraction->denominator->polynomial()));
}

}  // namespace primitiva::integrator
