// Small forms of an antiderivative that is a rational function of the generators.
#pragma once

#include <vector>

#include "integrator/steps/tower/tower.h"

namespace primitiva::integrator {

/// Values that are equal up to constants.
std::vector<Sum> ways_to_write(const Scalar& antiderivative, const Scalar& integrand,
                               const Tower& tower);

}  // namespace primitiva::integrator
