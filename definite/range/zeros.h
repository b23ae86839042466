// The zeros of an expression inside an interval.
#pragma once

#include "definite/range/interval.h"

namespace primitiva::definite {

struct Zeros {
  /// Exact, in no order. A few may be no zeros.
  std::vector<Expr> exact;
  /// Those found only by a numeric scan.
  std::vector<long double> approximate;
  /// Whether there are too many to list.
  bool is_cut_short = false;
};

/// Adds to `zeros`. The conditions keep them inside, and keep other zeros from coming in.
void find_zeros(const Expr& expr, const Interval& interval, Region& region, Zeros& zeros);

}  // namespace primitiva::definite
