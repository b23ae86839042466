// Rough complex values, which choose the points to try and never decide one.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "verifier/evaluation/point.h"
#include "verifier/graph/graph.h"

namespace primitiva::verifier {

class Estimator {
 public:
  Estimator(const Graph& graph, std::span<const NodeId> outputs);

  /// Computes the nodes that do not vary.
  void set_parameters(std::span<const Complex> parameters);
  /// Computes the others.
  void set_variable(Complex x);
  /// A rough cost of computing every node, in multiplications.
  [[nodiscard]] std::size_t cost() const { return cost_; }
  /// NaN where there is no value. An arbitrary number stands in for a costly function of any
  /// symbol.
  [[nodiscard]] Complex operator[](NodeId id) const { return values_[id]; }

 private:
  [[nodiscard]] Complex compute(NodeId id) const;
  [[nodiscard]] Complex call(const Node& node) const;

  const Graph& graph_;
  std::vector<NodeId> constant_;
  std::vector<NodeId> varying_;
  std::vector<Complex> values_;
  std::size_t cost_ = 0;
};

}  // namespace primitiva::verifier
