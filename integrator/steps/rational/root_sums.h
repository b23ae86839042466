// Rational integrals whose poles would take large radicals.
#pragma once

#include <optional>

#include "integrator/steps/integrand.h"

namespace primitiva::integrator {

/// The sum of residue times logarithm over the roots of a denominator that has no repeated one.
Rewrite sum_over_roots_of(const Polynomial& numerator, const Polynomial& denominator);

/// With a root sum for each irreducible pole of high degree that is no binomial; empty if none is.
std::optional<Rewrite> with_root_sums(const Term& rational);

}  // namespace primitiva::integrator
