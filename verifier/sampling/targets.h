// Points at which the argument of a transcendental function takes chosen values.
#pragma once

#include <utility>
#include <vector>

#include "verifier/evaluation/point.h"
#include "verifier/graph/claim.h"

namespace primitiva::verifier {

/// For each argument that is huge or tiny at `start`, points where it is near 1 in size. Only there
/// can Erf[x + 20] be told from 1, or E^(x - 1000) from 0.
std::vector<std::pair<NodeId, Point>> where_arguments_are_moderate(const Claim& claim,
                                                                   const Point& start);

/// Points that take each argument below a cut through several periods, real and imaginary, in both
/// directions. Sqrt[2^x] first leaves the branch of 2^(x/2) at x = 4.5 I.
std::vector<Point> across_periods(const Claim& claim, const Point& start);

/// Points at which the exponential of each argument below a cut is huge or tiny, with either sign.
std::vector<Point> where_exponentials_dominate(const Claim& claim, const Point& start);

/// Points at which a symbol under a high power is huge or tiny. Only there does (x/1000)^1000 show.
std::vector<Point> where_high_powers_dominate(const Claim& claim, const Point& start);

}  // namespace primitiva::verifier
