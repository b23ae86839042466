// Piecewise constants that cancel the jumps of an antiderivative.
#pragma once

#include "integrator/algebra/terms/sum.h"

namespace primitiva::integrator {

/// What to add so that it is continuous where the integrand is real and continuous, for positive
/// parameters. Zero if it has no jump, or one that cannot be cancelled. The derivative is zero.
Sum cancelling_steps(const Sum& antiderivative, const Sum& integrand);

}  // namespace primitiva::integrator
