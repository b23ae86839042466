// Values modulo a prime at a fixed point, which rule out equality without any expansion.
#pragma once

#include <span>

#include "integrator/algebra/scalars/scalar.h"

namespace primitiva::integrator {

unsigned long residue_of(const Scalar& value);

// False is a proof; true leaves the exact test to the caller. Polynomials come as coefficients.
bool may_be_equal(const Scalar& left, const Scalar& right);
/// With radicals, this one may miss a divisor.
bool may_divide(std::span<const Scalar> dividend, std::span<const Scalar> divisor);
bool may_have_common_root(std::span<const Scalar> left, std::span<const Scalar> right);
/// Whether numerator/denominator' may satisfy a quadratic equation modulo the denominator. This one
/// may also say false where the coefficients hold radicals.
bool may_have_two_residues(std::span<const Scalar> numerator, std::span<const Scalar> denominator);

}  // namespace primitiva::integrator
