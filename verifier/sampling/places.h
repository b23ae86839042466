// Values of one coordinate that lie clear of its landmarks.
#pragma once

#include <vector>

#include "verifier/evaluation/point.h"
#include "verifier/random.h"

namespace primitiva::verifier {

/// A real value, and its distance from the nearest landmark.
struct Place {
  Real x = 0;
  Real room = 0;
};

/// Drops the digits that are small beside `room`, which keeps a counterexample readable.
Real trimmed(Real value, Real room);
/// A real value stays real.
Complex trimmed(Complex value, Real room);

/// A place between each two of the ascending `landmarks`, and one beyond each end.
std::vector<Place> places_between(const std::vector<Real>& landmarks, Random& random);

}  // namespace primitiva::verifier
