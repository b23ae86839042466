// Rational functions that are functions of another one.
#pragma once

#include <optional>

#include "integrator/steps/curves/rooted.h"

namespace primitiva::integrator {

/// The G of least degree d for which G(inner) * inner.below^d is the polynomial.
std::optional<Polynomial> outer_polynomial(Polynomial polynomial, const Fraction& inner);

/// The G for which G(inner) * inner' is the rational function. Both come as products of irreducible
/// polynomials, and so does what `inner` has below the line.
std::optional<Term> outer_integrand(const Term& rational, const Term& inner);

}  // namespace primitiva::integrator
