#include "verifier/evaluation/stand_ins.h"

#include "verifier/functions/functions.h"

namespace primitiva::verifier {

StandIns::StandIns(const Graph& graph, std::span<const NodeId> order, SpecialValues special)
    : graph_(graph), replaced_(graph.size()) {
  if (special == SpecialValues::computed) {
    return;
  }
  std::vector<bool> under_function(graph.size());
  for (auto place = order.rbegin(); place != order.rend(); ++place) {
    const NodeId id = *place;
    const Node& node = graph[id];
    if (under_function[id] || !is_rational_operation(node.op)) {
      for (const NodeId operand : node.operands) {
        under_function[operand] = true;
      }
    }
    if (node.op == Op::call && node.function->nature >= Nature::special && !node.fixed &&
        !under_function[id]) {
      replaced_[id] = true;
      calls_.push_back(id);
    }
  }
  std::ranges::reverse(calls_);
}

}  // namespace primitiva::verifier
