// Forward-mode differentiation of a graph.
#pragma once

#include "verifier/graph/compiler.h"

namespace primitiva::verifier {

/// Adds the nodes for the change of `output` when the variable changes by the node `step`.
/// Throws `Unsupported` if a function varies in an argument whose derivative is not known.
NodeId differentiate(Compiler& compiler, NodeId output, NodeId step);

}  // namespace primitiva::verifier
