// The choice between an inverse tangent and that of the reciprocal.
#pragma once

#include <optional>

#include "integrator/algebra/terms/sum.h"

namespace primitiva::integrator {

/// Takes the reciprocal where an argument never changes sign through zero, and either does so
/// through a pole or keeps ArcTanh on its cut. Empty if there is no such argument.
std::optional<Sum> with_better_reciprocals(const Sum& antiderivative, const Sum& integrand);

}  // namespace primitiva::integrator
