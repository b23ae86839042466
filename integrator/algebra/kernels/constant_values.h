// Enclosures of the constants that are no rational functions of the parameters.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "integrator/algebra/scalars/enclosure.h"

namespace primitiva::integrator {

/// For `Pi`, `E`, `EulerGamma` and `Catalan`.
std::optional<Enclosure> enclose_named_constant(std::string_view name);

/// On the principal branch. Empty for a function that is not listed, whose constant values may
/// stand in an answer but are never divided by.
std::optional<Enclosure> enclose_call(std::string_view name, std::span<const Scalar> arguments);

Enclosure enclose_power(const Scalar& base, const Scalar& exponent);

}  // namespace primitiva::integrator
