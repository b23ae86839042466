// The real zeros of nodes that are not rational functions, by a search along the line.
#pragma once

#include <span>
#include <vector>

#include "verifier/evaluation/estimator.h"
#include "verifier/graph/graph.h"

namespace primitiva::verifier {

/// Looks outwards from zero to 2^1024 for changes of sign and for minima that touch zero, and stops
/// after a few on each side, since a periodic function has no last one. `hints` are more places to
/// look at. `estimator` must compute `id` and have its parameters set.
std::vector<Real> scan_for_zeros(const Graph& graph, NodeId id, Estimator& estimator,
                                 std::span<const Real> hints);

}  // namespace primitiva::verifier
