// The real line, cut wherever an integrand or its antiderivative may stop being analytic.
#pragma once

#include "definite/range/interval.h"
#include "indefinite/trees.h"

namespace primitiva::indefinite {

/// The values of an expression at the sample of a region. Not finite where there is none.
class Values {
 public:
  Values(const Expr& expr, const Expr& x, const Region& region)
      : curve_(with(expr, region.sample()), x), clock_(region) {}

  Complex at(long double x);
  /// Also beside a singular point, where digits cancel.
  Complex closely(long double x);

 private:
  Curve curve_;
  const Region& clock_;
};

bool is_finite(Complex value);
bool is_real(Complex value);

/// An open interval between two neighbouring cuts.
struct Cell {
  /// Rising points inside.
  std::vector<long double> points;
  /// Whether the assumptions allow it.
  bool is_allowed = false;
  /// Whether it is allowed, and the integrand is real there or on no cell at all.
  bool counts = false;

  [[nodiscard]] long double middle() const { return points[points.size() / 2]; }
};

struct Cut {
  long double x = 0;
  /// Absent if it was found only by a numeric scan.
  std::optional<Expr> exact;
};

/// Cut i lies between the cells i and i + 1.
struct Line {
  Expr x;
  std::vector<Cut> cuts;
  std::vector<Cell> cells;
  /// Whether the integrand is real on some cell.
  bool has_real_integrand = false;
};

/// The arguments of circular functions, and Pi times those of Floor.
std::vector<Expr> angles_in(const Expr& expr, const Expr& x);

/// `bounds` are the assumptions about the variable. Recurring cuts are listed for `periods` each
/// way from zero. Throws `Undecided`.
Line line_of(const Expr& integrand, const Expr& antiderivative, const Expr& x,
             const Relations& bounds, long double periods, Region& region);

}  // namespace primitiva::indefinite
