// Antiderivatives that are real and continuous wherever the integrand is.
#pragma once

#include "definite/parameters/region.h"
#include "indefinite/real/constant_steps.h"

namespace primitiva::indefinite {

struct RealProblem {
  Expr integrand;
  Expr x;
  Facts facts;
  Deadline deadline;
  Integrator integrate;
  /// Puts an antiderivative in the style that was asked for.
  std::function<Expr(const Expr&)> restyle;
};

/// The result's `caveats` say where that was not reached.
integrator::Result on_real_line(const RealProblem& problem);

}  // namespace primitiva::indefinite
