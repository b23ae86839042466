// Integration with Sign and Floor held constant.
#pragma once

#include <primitiva/integrate.h>

#include "indefinite/trees.h"

namespace primitiva::indefinite {

using Integrator = std::function<integrator::Result(const Expr& integrand)>;

/// An antiderivative between the steps of the integrand. Where a sign cannot be kept as a symbol,
/// each of its two values is integrated apart.
integrator::Result with_steps_constant(const Expr& integrand, const Expr& x,
                                       const Integrator& integrate);

}  // namespace primitiva::indefinite
