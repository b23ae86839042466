// Chooses the points at which a claim is tried.
#pragma once

#include <vector>

#include "verifier/evaluation/point.h"
#include "verifier/graph/claim.h"
#include "verifier/identity.h"

namespace primitiva::verifier {

/// Real points between all landmarks for each set of real parameters, complex points beside them,
/// and points where the parameters are complex too. The same claim always gets the same points.
std::vector<Point> sample_points(const Claim& claim, const Assumptions& assumptions);

bool is_real(const Point& point);

}  // namespace primitiva::verifier
