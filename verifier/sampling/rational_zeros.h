// The complex zeros of nodes that are rational functions of one symbol.
#pragma once

#include <optional>
#include <vector>

#include "verifier/evaluation/estimator.h"
#include "verifier/graph/graph.h"

namespace primitiva::verifier {

/// Empty if `id` is no rational function of moderate degree in the symbol on which the nodes
/// marked in `moves` depend. `constants` holds the others. Some poles may be among the zeros.
std::optional<std::vector<Complex>> rational_zeros(const Graph& graph, NodeId id,
                                                   const std::vector<bool>& moves,
                                                   const Estimator<Real>& constants);

}  // namespace primitiva::verifier
