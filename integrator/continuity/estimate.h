// Rough values at real points, with the parameters at their positive sample. They choose among
// answers that are all right, and prove nothing.
#pragma once

#include <complex>

#include "integrator/algebra/terms/base.h"

namespace primitiva::integrator {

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
