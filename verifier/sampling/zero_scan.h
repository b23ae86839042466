// The real zeros of nodes that are not rational functions, by a search along the line.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "verifier/evaluation/estimator.h"
#include "verifier/graph/graph.h"

namespace primitiva::verifier {

struct Zero {
  Real place = 0;
  /// How far the true zero may be from `place`.
  Real blur = 0;
};

/// Looks outwards from zero to 2^1000 for changes of sign and for minima that touch zero. It stops
/// after `per_side` on each side, since a periodic function has no last one. `hints` are more
/// places to look at. `estimator` must compute `id`, and have been run at some point of the line.
std::vector<Zero> scan_for_zeros(Estimator<double>& estimator, NodeId id,
                                 std::span<const Real> hints, std::size_t per_side);

}  // namespace primitiva::verifier
