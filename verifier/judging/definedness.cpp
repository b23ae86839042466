#include "verifier/judging/definedness.h"

#include <algorithm>
#include <array>

#include "verifier/evaluation/ball_evaluator.h"

namespace primitiva::verifier {
namespace {

constexpr std::array<slong, 3> precisions{128, 512, 4096};
// A ball this small around a singular value is taken for that value.
constexpr double pinpoint_bits = 2048;

// Functions have their poles at integers, and ArcTan at I.
bool pinpoints_integer(acb_srcptr value) {
  return log2_radius(value) < -pinpoint_bits && arb_contains_int(acb_realref(value)) != 0 &&
         arb_contains_int(acb_imagref(value)) != 0;
}

// Follows the lack of a value down to the node at which it began.
bool began_at_pole(const Graph& graph, const BallEvaluator& values, NodeId id) {
  const std::vector<NodeId>& operands = graph[id].operands;
  if (graph[id].op == Op::select) {
    return acb_is_exact(values[operands[0]]) != 0 &&
           began_at_pole(graph, values, operands[acb_is_one(values[operands[0]]) != 0 ? 1 : 2]);
  }
  for (const NodeId operand : operands) {
    if (acb_is_finite(values[operand]) == 0) {
      return began_at_pole(graph, values, operand);
    }
  }
  return graph[id].fixed || std::ranges::any_of(operands, [&](NodeId operand) {
           return !graph[operand].fixed && pinpoints_integer(values[operand]);
         });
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

bool answer_is_singular(const Claim& claim, const Point& point) {
  BallEvaluator answer(claim.graph, std::array{claim.answer}, SpecialValues::arbitrary);
  if (reaches_value(answer, claim.answer, point) ||
      !began_at_pole(claim.graph, answer, claim.answer)) {
    return false;
  }
  BallEvaluator integrand(claim.graph, std::array{claim.expected}, SpecialValues::arbitrary);
  return reaches_value(integrand, claim.expected, point);
}

}  // namespace primitiva::verifier
