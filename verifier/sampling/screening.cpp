#include "verifier/sampling/screening.h"

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "verifier/evaluation/estimator.h"

namespace primitiva::verifier {
namespace {

constexpr Real least_suspicion = 1e-9L;
constexpr std::size_t max_cost = 1'000'000;

// The sum of the sizes of the terms, beside which rounding errors are small.
Real scale(const Graph& graph, NodeId id, const Estimator& estimator) {
  if (graph[id].op != Op::sum) {
    return taxicab(estimator[id]);
  }
  Real total = 0;
  for (const NodeId term : graph[id].operands) {
    total += taxicab(estimator[term]);
  }
  return total;
}

}  // namespace

std::vector<Point> most_suspicious(const Claim& claim, const std::vector<Point>& candidates,
                                   std::size_t count) {
  Estimator estimator(claim.graph, std::array{claim.expected, claim.actual});
  const std::size_t stride = 1 + candidates.size() * estimator.cost() / max_cost;
  std::vector<std::pair<Real, std::size_t>> suspects;
  for (std::size_t i = 0; i < candidates.size(); i += stride) {
    if (i == 0 || candidates[i].parameters != candidates[i - stride].parameters) {
      estimator.set_parameters(candidates[i].parameters);
    }
    estimator.set_variable(candidates[i].x);
    const Real suspicion = taxicab(estimator[claim.actual] - estimator[claim.expected]) /
                           (scale(claim.graph, claim.actual, estimator) +
                            scale(claim.graph, claim.expected, estimator));
    if (suspicion > least_suspicion) {
      suspects.emplace_back(suspicion, i);
    }
  }
  std::ranges::sort(suspects, std::greater{});
  std::vector<Point> chosen;
  for (std::size_t i = 0; i < std::min(count, suspects.size()); ++i) {
    chosen.push_back(candidates[suspects[i].second]);
  }
  return chosen;
}

}  // namespace primitiva::verifier
