// A cheap look at many points, to find the few that are worth a rigorous one.
#pragma once

#include <cstddef>
#include <vector>

#include "verifier/evaluation/point.h"
#include "verifier/graph/claim.h"

namespace primitiva::verifier {

/// Up to `count` of the candidates: those at which rough values of the two sides differ most.
/// A large claim has only some of its candidates looked at.
std::vector<Point> most_suspicious(const Claim& claim, const std::vector<Point>& candidates,
                                   std::size_t count);

}  // namespace primitiva::verifier
