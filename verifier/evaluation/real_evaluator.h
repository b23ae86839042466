// Evaluates a graph in hardware floating point and Boost.Math, where every value is real.
#pragma once

#include <span>
#include <vector>

#include "verifier/evaluation/point.h"
#include "verifier/graph/graph.h"

namespace primitiva::verifier {

/// A value with a running estimate of its rounding error. It is an estimate, not a bound.
struct Rounded {
  Real value = 0;
  Real error = 0;
};

class RealEvaluator {
 public:
  RealEvaluator(const Graph& graph, std::span<const NodeId> outputs);

  /// False if some value is not real, not finite or not available.
  bool run(const Point& point);
  [[nodiscard]] Rounded operator[](NodeId id) const { return values_[id]; }

 private:
  Rounded compute(NodeId id, const Point& point);
  Rounded call(const Node& node);

  const Graph& graph_;
  std::vector<NodeId> order_;
  std::vector<Rounded> values_;
  std::vector<Real> arguments_;
};

}  // namespace primitiva::verifier
