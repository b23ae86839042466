// Derivatives with respect to the variable of integration.
#pragma once

#include <optional>

#include "integrator/algebra/terms/base.h"

namespace primitiva::integrator {

// Each is empty where the table of functions does not give it.
std::optional<Sum> derivative_of(const Base* base);
std::optional<Sum> derivative_of(const Sum& value);
/// The derivative over the value.
std::optional<Sum> logarithmic_derivative(const Term& value);

/// The derivative as one product.
std::optional<Term> slope_of(const Sum& value);

}  // namespace primitiva::integrator
