// Logarithms of negative values.
#pragma once

#include <optional>

#include "integrator/algebra/terms/sum.h"

namespace primitiva::integrator {

/// Where the antiderivative is complex wherever the integrand is real, negates the arguments that
/// are negative at one such point. Empty unless that makes it real there.
std::optional<Sum> with_positive_logarithms(const Sum& antiderivative, const Sum& integrand);

}  // namespace primitiva::integrator
