// Inverse tangents that would jump at the poles of a tangent or a secant inside them.
#pragma once

#include "integrator/algebra/terms/sum.h"

namespace primitiva::integrator {

/// An antiderivative of the same integrand in which ArcTan[k*Tan[u]] and its kin are continuous,
/// taking parameters as positive (Jeffrey, The importance of being continuous, 1994).
Sum without_spurious_jumps(const Sum& antiderivative);

}  // namespace primitiva::integrator
