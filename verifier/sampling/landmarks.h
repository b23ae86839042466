// The places where an expression may change from one analytic branch to another.
#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <vector>

#include "verifier/evaluation/estimator.h"
#include "verifier/graph/graph.h"

namespace primitiva::verifier {

struct Landmarks {
  /// Ascending, with zero among them.
  std::vector<Real> real{0};
  /// Zeros off the real line.
  std::vector<Complex> complex;
};

/// How many zeros of a periodic factor are sought on each side of the origin.
inline constexpr std::size_t one_period = 2;
inline constexpr std::size_t several_periods = 5;

/// Finds the zeros of factors as one coordinate moves.
class LandmarkFinder {
 public:
  LandmarkFinder(const Graph& graph, std::span<const NodeId> factors, Axis axis);

  /// The other coordinates are those of `point`.
  Landmarks find(const Point& point, std::size_t zeros_per_side);

 private:
  const Graph& graph_;
  Axis axis_;
  std::vector<bool> moves_;
  Estimator<Real> coefficients_;
  std::vector<NodeId> factors_;
  std::map<NodeId, Estimator<double>> irrational_;
};

}  // namespace primitiva::verifier
