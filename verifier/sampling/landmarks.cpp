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

void sort_and_merge(std::vector<Real>& places) {
  std::ranges::sort(places);
  const auto same = [](Real left, Real right) {
    return std::abs(right - left) <= indistinct * std::abs(left);
  };
  places.erase(std::unique(places.begin(), places.end(), same), places.end());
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

}  // namespace

LandmarkFinder::LandmarkFinder(const Graph& graph, std::span<const NodeId> nodes)
    : graph_(graph), factors_(split(graph, nodes)), constants_(graph, factors_.varying) {}

LandmarkFinder::Factors LandmarkFinder::split(const Graph& graph, std::span<const NodeId> nodes) {
  std::vector<bool> is_factor(graph.size());
  for (const NodeId id : nodes) {
    is_factor[id] = true;
  }
  Factors factors;
  std::vector<NodeId> order = graph.schedule(nodes);
  std::ranges::reverse(order);
  for (const NodeId id : order) {
    const Node& node = graph[id];
    const bool is_pole = node.op == Op::power && node.index < 0 && node.varies;
    const bool splits = node.op == Op::product || node.op == Op::power || node.op == Op::root;
    if (is_pole || (is_factor[id] && splits)) {
      for (const NodeId operand : node.operands) {
        is_factor[operand] = true;
      }
    } else if (is_factor[id] && !node.operands.empty() && node.op != Op::exp) {
      (node.varies ? factors.varying : factors.constant).push_back(id);
    }
  }
  return factors;
}

Landmarks LandmarkFinder::find(std::span<const Complex> parameters) {
  constants_.set_parameters(parameters);
  Landmarks landmarks{{0}, {}};
  std::vector<NodeId> irrational;
  for (const NodeId id : factors_.varying) {
    const std::optional<std::vector<Complex>> zeros = rational_zeros(graph_, id, constants_);
    if (!zeros) {
      irrational.push_back(id);
      continue;
    }
    for (const Complex zero : *zeros) {
      if (!std::isfinite(zero.real() + zero.imag())) {
        continue;
      }
      if (std::abs(zero.imag()) <= nearly_real * std::abs(zero.real())) {
        landmarks.real.push_back(zero.real());
      } else {
        landmarks.complex.push_back(zero);
      }
    }
  }
  sort_and_merge(landmarks.real);
  const std::vector<Real> hints = hints_between(landmarks.real);
  for (const NodeId id : irrational) {
    Estimator estimator(graph_, std::array{id});
    estimator.set_parameters(parameters);
    const std::vector<Real> zeros = scan_for_zeros(graph_, id, estimator, hints);
    landmarks.real.insert(landmarks.real.end(), zeros.begin(), zeros.end());
  }
  sort_and_merge(landmarks.real);
  return landmarks;
}

}  // namespace primitiva::verifier
