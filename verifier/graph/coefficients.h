// Expands the polynomial of a root sum.
#pragma once

#include <vector>

#include "verifier/graph/graph.h"

namespace primitiva::verifier {

/// The coefficients of `polynomial` in the node `unknown`, from the constant one up.
/// Throws `Unsupported` if it is no polynomial, or of a degree above 64.
std::vector<NodeId> coefficients(Graph& graph, NodeId polynomial, NodeId unknown);

}  // namespace primitiva::verifier
