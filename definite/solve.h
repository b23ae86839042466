// One definite integral in one region of the parameters.
#pragma once

#include <primitiva/definite.h>

#include "definite/parameters/region.h"

namespace primitiva::definite {

struct Problem {
  Expr integrand;
  Expr x;
  Expr lower;
  Expr upper;
};

/// The result holds under the conditions that the region has afterwards. Throws `OutOfTime`.
Result solve(const Problem& problem, Region& region);

}  // namespace primitiva::definite
