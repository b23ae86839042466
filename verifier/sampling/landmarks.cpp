#include "verifier/sampling/landmarks.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "verifier/sampling/rational_zeros.h"
#include "verifier/sampling/zero_scan.h"

namespace primitiva::verifier {
namespace {

// Rounding spreads a multiple zero into a small star, so a zero this near the line counts as real.
constexpr Real nearly_real = 0.02L;
constexpr Real indistinct = 1e-14L;

// Of zeros that cannot be told apart, the sharpest stays.
std::vector<Real> distinct_places(std::vector<Zero> zeros) {
  std::ranges::sort(zeros, {}, &Zero::place);
  std::vector<Real> places;
  Real blur = 0;
  for (const Zero& zero : zeros) {
    if (places.empty() ||
        zero.place - places.back() > indistinct * std::abs(zero.place) + blur + zero.blur) {
      places.push_back(zero.place);
      blur = zero.blur;
    } else if (zero.blur < blur) {
      places.back() = zero.place;
      blur = zero.blur;
    }
  }
  return places;
}

std::vector<Real> hints_between(const std::vector<Real>& places) {
  std::vector<Real> hints;
  for (std::size_t i = 0; i < places.size(); ++i) {
    hints.push_back(places[i] * (1 - 1e-6L));
    hints.push_back(places[i] * (1 + 1e-6L));
    if (i > 0) {
      hints.push_back((places[i - 1] + places[i]) / 2);
    }
  }
  return hints;
}

// What a rational function along `axis` may have as its coefficients.
std::vector<NodeId> resting_parts(const Graph& graph, std::span<const NodeId> factors, Axis axis) {
  const std::vector<NodeId> order = graph.schedule(factors);
  const std::vector<bool> moves = graph.dependents(order, axis);
  std::vector<NodeId> parts;
  for (const NodeId id : order) {
    if (moves[id]) {
      std::ranges::copy_if(graph[id].operands, std::back_inserter(parts),
                           [&](NodeId operand) { return !moves[operand]; });
    }
  }
  return parts;
}

}  // namespace

LandmarkFinder::LandmarkFinder(const Graph& graph, std::span<const NodeId> factors, Axis axis)
    : graph_(graph),
      axis_(axis),
      moves_(graph.dependents(graph.schedule(factors), axis)),
      coefficients_(graph, resting_parts(graph, factors, axis), axis) {
  std::ranges::copy_if(factors, std::back_inserter(factors_),
                       [&](NodeId id) { return moves_[id] && !graph[id].operands.empty(); });
}

Landmarks LandmarkFinder::find(const Point& point, std::size_t zeros_per_side) {
  Landmarks landmarks;
  if (factors_.empty()) {
    return landmarks;
  }
  coefficients_.run(point);
  std::vector<Zero> real{{}};
  for (const NodeId id : factors_) {
    const auto zeros =
        irrational_.contains(id) ? std::nullopt : rational_zeros(graph_, id, moves_, coefficients_);
    if (!zeros) {
      irrational_.try_emplace(id, graph_, std::array{id}, axis_);
      continue;
    }
    for (const Complex zero : *zeros) {
      if (!std::isfinite(zero.real() + zero.imag())) {
        continue;
      }
      if (std::abs(zero.imag()) <= nearly_real * std::abs(zero.real())) {
        real.push_back({zero.real()});
      } else {
        landmarks.complex.push_back(zero);
      }
    }
  }
  const std::vector<Real> hints = hints_between(distinct_places(real));
  for (auto& [id, estimator] : irrational_) {
    estimator.run(point);
    const std::vector<Zero> zeros = scan_for_zeros(estimator, id, hints, zeros_per_side);
    real.insert(real.end(), zeros.begin(), zeros.end());
  }
  landmarks.real = distinct_places(std::move(real));
  return landmarks;
}

}  // namespace primitiva::verifier
