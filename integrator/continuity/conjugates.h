// Logarithms that cancel half of an inverse hyperbolic tangent.
#pragma once

#include <optional>

#include "integrator/algebra/terms/sum.h"

namespace primitiva::integrator {

/// Turns 2*ArcTanh[p/q] + Log[q^2 - p^2], which jumps where q = -p, into 2*Log[q + p], where p/q
/// has a square root. Empty if there is no such pair.
std::optional<Sum> without_conjugates(const Sum& antiderivative);

}  // namespace primitiva::integrator
