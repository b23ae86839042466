// Linear relations with rational coefficients among rational functions.
#pragma once

#include <optional>
#include <vector>

#include "integrator/algebra/scalars/scalar.h"

namespace primitiva::integrator {

/// Numbers, one for each of `parts`, with which those add up to the value.
std::optional<std::vector<Rational>> rational_combination(const Scalar& value,
                                                          const std::vector<Scalar>& parts);

}  // namespace primitiva::integrator
