// The places where an expression may change from one analytic branch to another.
#pragma once

#include <span>
#include <vector>

#include "verifier/evaluation/estimator.h"
#include "verifier/graph/graph.h"

namespace primitiva::verifier {

struct Landmarks {
  /// Ascending, with zero among them.
  std::vector<Real> real;
  /// Zeros off the real line.
  std::vector<Complex> complex;
};

/// Finds the zeros and poles of a set of nodes.
class LandmarkFinder {
 public:
  LandmarkFinder(const Graph& graph, std::span<const NodeId> nodes);

  /// The factors that depend on parameters alone. Their signs select branches as well.
  [[nodiscard]] const std::vector<NodeId>& constant_factors() const { return factors_.constant; }
  Landmarks find(std::span<const Complex> parameters);

 private:
  struct Factors {
    std::vector<NodeId> constant;
    std::vector<NodeId> varying;
  };
  static Factors split(const Graph& graph, std::span<const NodeId> nodes);

  const Graph& graph_;
  Factors factors_;
  Estimator constants_;
};

}  // namespace primitiva::verifier
