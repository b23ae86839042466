// Ranges of the variable.
#pragma once

#include "definite/parameters/region.h"

namespace primitiva::definite {

/// At the sample of the region, `from` is below `to`. Either may be infinite.
struct Interval {
  Expr x;
  Expr from;
  Expr to;
};

/// The real value at the sample, which may be infinite. Throws `Undecided`.
long double position(const Expr& point, Region& region);
/// The sign of `left - right`, which becomes a condition.
int order_of(const Expr& left, const Expr& right, Region& region);
/// A point inside, which moves from one end to the other as `share` goes from 0 to 1.
Expr inner_point(const Interval& interval, const Expr& share);
/// Rising points inside, denser towards a finite end.
std::vector<long double> grid(const Interval& interval, Region& region);

}  // namespace primitiva::definite
