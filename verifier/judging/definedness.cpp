#include "verifier/judging/definedness.h"

#include <algorithm>
#include <array>

namespace primitiva::verifier {
namespace {

constexpr std::array<slong, 2> precisions{128, 1024};
// In the units of `BallEvaluator::work`: a few tenths of a second.
constexpr double max_work = 3e6;
// A ball this small around a singular value is taken for that value.
constexpr double pinpoint_bits = 700;

// Functions have their poles at integers, and ArcTan at I.
bool pinpoints_integer(acb_srcptr value) {
  return log2_radius(value) < -pinpoint_bits && arb_contains_int(acb_realref(value)) != 0 &&
         arb_contains_int(acb_imagref(value)) != 0;
}

// Beside a number beyond this many bits, a difference such as 1 - Tanh[10^4] only seems to be zero.
constexpr double max_magnitude_bits = 200;

bool is_tame(acb_srcptr value) {
  return acb_contains_zero(value) != 0 || std::abs(log2_upper_bound(value)) < max_magnitude_bits;
}

// Whether the lack of a value began at a pole.
bool began_at_pole(const Graph& graph, const BallEvaluator& values, NodeId output) {
  std::vector<bool> tame(graph.size());
  std::vector<bool> singular(graph.size());
  for (const NodeId id : graph.schedule(std::array{output})) {
    const std::vector<NodeId>& operands = graph[id].operands;
    const bool on_tame = std::ranges::all_of(operands, [&](NodeId u) { return tame[u]; });
    if (acb_is_finite(values[id]) != 0) {
      tame[id] = on_tame && is_tame(values[id]);
    } else if (graph[id].op == Op::select) {
      singular[id] = acb_is_exact(values[operands[0]]) != 0 &&
                     singular[operands[acb_is_one(values[operands[0]]) != 0 ? 1 : 2]];
    } else {
      singular[id] =
          graph[id].fixed || std::ranges::any_of(operands, [&](NodeId u) {
            return singular[u] || (on_tame && !graph[u].fixed && pinpoints_integer(values[u]));
          });
    }
  }
  return singular[output];
}

bool reaches_value(BallEvaluator& evaluator, NodeId id, const Point& point) {
  return std::ranges::any_of(precisions, [&](slong precision) {
    return evaluator.try_run(point, precision) && acb_is_finite(evaluator[id]) != 0;
  });
}

}  // namespace

bool answer_is_finite(const Claim& claim, const Point& point) {
  return std::ranges::any_of(
      std::array{SpecialValues::arbitrary, SpecialValues::computed}, [&](SpecialValues special) {
        BallEvaluator evaluator(claim.graph, std::array{claim.answer}, special);
        return reaches_value(evaluator, claim.answer, point);
      });
}

bool SingularityFinder::found_at(const Point& point, bool with_true_values) {
  std::optional<BallEvaluator>& answer = with_true_values ? full_ : open_;
  if (!answer) {
    answer.emplace(claim_.graph, std::array{claim_.answer},
                   with_true_values ? SpecialValues::computed : SpecialValues::arbitrary);
  }
  if (answer->work() > max_work || reaches_value(*answer, claim_.answer, point) ||
      !began_at_pole(claim_.graph, *answer, claim_.answer)) {
    return false;
  }
  BallEvaluator integrand(claim_.graph, std::array{claim_.expected}, SpecialValues::arbitrary);
  return reaches_value(integrand, claim_.expected, point);
}

}  // namespace primitiva::verifier
