// The complex zeros of nodes that are rational functions of the variable.
#pragma once

#include <optional>
#include <vector>

#include "verifier/evaluation/estimator.h"
#include "verifier/graph/graph.h"

namespace primitiva::verifier {

/// Empty if `id` is no rational function of moderate degree. `constants` holds the values of the
/// nodes below it that do not vary. Some poles may be among the zeros.
std::optional<std::vector<Complex>> rational_zeros(const Graph& graph, NodeId id,
                                                   const Estimator& constants);

}  // namespace primitiva::verifier
