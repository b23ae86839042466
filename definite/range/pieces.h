// Splitting a range where an expression is not analytic.
#pragma once

#include "definite/range/zeros.h"

namespace primitiva::definite {

/// Expressions that vanish at the poles and branch points of `expr`.
std::vector<Expr> singular_loci(const Expr& expr, const Expr& x);
/// Expressions that vanish where a complex argument crosses the line of its function's cut.
std::vector<Expr> cut_loci(const Expr& expr, const Interval& interval, Region& region);
/// Whether one of the loci vanishes at the point, or the point is infinite.
bool meets(const std::vector<Expr>& loci, const Expr& x, const Expr& point, Region& region);

/// The parts of the interval between the given points, in order.
std::vector<Interval> split_at(std::vector<Expr> points, const Interval& interval, Region& region);

struct Piece {
  Interval interval;
  /// Analytic inside the interval, and free of Abs, Floor, Piecewise and their kin.
  Expr integrand;
};

struct Partition {
  std::vector<Piece> pieces;
  /// False if a step was placed only numerically.
  bool is_exact = true;
  /// False if some singular points are missing from the ends of the pieces.
  bool is_complete = true;
  /// Whether some steps are missing too, so that the integrands of the pieces may be wrong.
  bool misses_steps = false;
};

Partition partition(const Expr& integrand, const Interval& interval, Region& region);

}  // namespace primitiva::definite
