// Numeric integration with Boost.Math.
#pragma once

#include "definite/parameters/region.h"

namespace primitiva::definite {

struct Estimate {
  Complex value;
  /// The integral of the absolute value, roughly. Errors are small beside it.
  long double mass = 0;
};

/// The error of an estimate is taken to be below this share of its mass.
inline constexpr long double quadrature_tolerance = 1e-10L;

struct Plan {
  /// Each piece is cut at this fraction, so another one gives another opinion.
  Expr cut = fraction(1, 2);
  /// Whether to look at every scale near each end, where a thin layer may hide.
  bool is_thorough = false;
};

/// The integral through `points`, of an integrand without parameters that is smooth between them.
/// An oscillating tail is damped, so it gets a value even if it diverges. Throws `Undecided`.
Estimate quadrature(const Expr& integrand, const Expr& x, const std::vector<Expr>& points,
                    const Region& clock, const Plan& plan = {});

}  // namespace primitiva::definite
