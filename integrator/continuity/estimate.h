// Rough values at real points, with the parameters at their positive sample. They choose among
// answers that are all right, and prove nothing.
#pragma once

#include <array>
#include <complex>

#include "integrator/algebra/terms/base.h"

namespace primitiva::integrator {

/// Rising, and at no simple number.
inline constexpr std::array grid{-203.0, -23.0, -8.3,  -4.7,  -3.3,  -2.57, -2.07,  -1.66,
                                 -1.37,  -1.13, -0.91, -0.69, -0.46, -0.23, -0.011, 0.013,
                                 0.22,   0.45,  0.68,  0.92,  1.12,  1.36,  1.67,   2.06,
                                 2.56,   3.4,   4.6,   8.4,   22.0,  201.0};

/// The grid in an order that starts with small positive points, and soon visits every part.
inline double scattered_point(std::size_t index) {
  return grid[(grid.size() / 2 + 2 + 7 * index) % grid.size()];
}

using Estimate = std::complex<double>;

// On principal branches. Not finite at a pole, and for a function that is not elementary.
Estimate estimate(const Factor& factor, double x);
Estimate estimate(const Term& term, double x);
Estimate estimate(const Sum& sum, double x);

inline bool is_finite(Estimate value) { return std::isfinite(value.real() + value.imag()); }
inline bool is_real(Estimate value) { return value.imag() == 0 && std::isfinite(value.real()); }

/// Whether the two differ by no more than this share of the larger.
inline bool are_close(Estimate left, Estimate right, double share) {
  return std::abs(left - right) <= share * std::max(std::abs(left), std::abs(right));
}

}  // namespace primitiva::integrator
