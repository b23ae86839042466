// An integrand with a few steps, interval by interval.
#pragma once

#include "definite/parameters/region.h"
#include "indefinite/real/constant_steps.h"

namespace primitiva::indefinite {

/// The sum of an antiderivative for each interval between the steps, each taken at the nearest
/// point of its own interval. So none is asked for a value where it does not apply. Throws
/// `Undecided` unless the steps are few and at exact places, whose order is the same for all
/// parameters.
integrator::Result by_intervals(const Expr& integrand, const Expr& x, const Integrator& integrate,
                                Region& region);

}  // namespace primitiva::indefinite
