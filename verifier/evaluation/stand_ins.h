// Arbitrary numbers in place of special functions. If two sides depend rationally on such a value
// and agree for an arbitrary number, they agree for the true one, which then need not be computed.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "verifier/graph/graph.h"
#include "verifier/random.h"

namespace primitiva::verifier {

enum class SpecialValues : std::uint8_t {
  computed,
  arbitrary,
  /// Arbitrary only where the true value is out of reach.
  arbitrary_if_unknown,
};

class StandIns {
 public:
  /// `order` is a schedule of the graph.
  StandIns(const Graph& graph, std::span<const NodeId> order, SpecialValues special);

  [[nodiscard]] bool empty() const { return calls_.empty(); }
  [[nodiscard]] bool replace(NodeId id) const { return replaced_[id]; }

  /// Calls of one function get one number where their arguments have the same values, however
  /// these are written. `same` compares two nodes.
  template <typename Same>
  [[nodiscard]] double number(NodeId id, const Same& same) const {
    const Node& node = graph_[id];
    for (const NodeId other : calls_) {
      if (other == id || (graph_[other].function == node.function &&
                          std::ranges::equal(graph_[other].operands, node.operands, same))) {
        return number(other);
      }
    }
    return number(id);
  }
  static double number(NodeId id) { return Random(id).between(1, 2); }

 private:
  const Graph& graph_;
  std::vector<bool> replaced_;
  std::vector<NodeId> calls_;
};

}  // namespace primitiva::verifier
