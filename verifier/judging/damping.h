// Compares the sides where exponentials are too large for any precision.
#pragma once

#include "verifier/graph/claim.h"

namespace primitiva::verifier {

/// Puts E^(k*u) for every E^u in the two sides, with a k so small that none of them is huge or tiny
/// at the point. The sides are analytic in k, so if they then agree, and very closely, they agree
/// for k = 1 too. False says nothing: an identity may rest on more than the laws of exponents.
bool agrees_with_damped_exponentials(const Claim& claim, const Point& point);

}  // namespace primitiva::verifier
