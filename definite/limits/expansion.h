// The series of an expression at one side of a point.
#pragma once

#include "definite/algebra/table.h"
#include "definite/limits/series.h"

namespace primitiva::definite {

/// `variable` tends to `point`, which may be infinite, from above if `side` is 1 and else from
/// below.
struct Approach {
  Expr variable;
  Expr point;
  int side = 1;
};

const std::vector<Formula>& expansion_formulas();

/// X is the reciprocal of the distance to a finite point, or else the size of the variable.
/// Throws `Undecided` and `TooShort`.
Series series_of(const Expr& expr, const Approach& approach, SeriesRing& ring);

}  // namespace primitiva::definite
