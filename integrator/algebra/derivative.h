// Derivatives with respect to the variable of integration.
#pragma once

#include <optional>

#include "integrator/algebra/base.h"

namespace primitiva::integrator {

/// Empty where the base holds a function other than powers, logarithms, sines and cosines.
std::optional<Sum> derivative_of(const Base* base);

}  // namespace primitiva::integrator
