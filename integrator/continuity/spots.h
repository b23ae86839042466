// The real points at which the form of an antiderivative lets it jump.
#pragma once

#include <vector>

#include "integrator/algebra/terms/base.h"

namespace primitiva::integrator {

/// Where a binomial vanishes, or where a linear angle is a number of quarter turns.
struct Spot {
  Polynomial binomial;
  /// Negative for a zero. Otherwise the spot recurs with each whole turn.
  int quarters = -1;
  /// At the sample of the parameters.
  double x = 0;

  [[nodiscard]] bool recurs() const { return quarters >= 0; }
  [[nodiscard]] Term exactly() const;
  /// The binomial less its quarter turns, or another value with a simple zero here.
  [[nodiscard]] Sum distance() const;
};

/// The spots where a radicand has a repeated zero or a pole, where the argument of a logarithm or
/// an inverse function has a pole, and where infinite logarithms may cancel. There are none unless
/// the antiderivative is elementary.
std::vector<Spot> suspect_spots(const Sum& antiderivative);

}  // namespace primitiva::integrator
