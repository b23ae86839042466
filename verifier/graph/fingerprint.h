// Recognises nodes such as (m+3)/2 - (m+1)/2 that are integers for all values of their symbols.
#pragma once

#include <optional>

#include "verifier/graph/graph.h"

namespace primitiva::verifier {

/// Evaluates modulo a 62-bit prime, with a random value for each symbol, root and function.
/// Empty unless the result is an integer below 2^16, as a chance one is once in 2^45.
std::optional<long> hidden_integer(const Graph& graph, NodeId id);

}  // namespace primitiva::verifier
