#include "verifier/judging/damping.h"

#include <algorithm>
#include <array>
#include <optional>

#include "verifier/evaluation/estimator.h"
#include "verifier/judging/comparison.h"

namespace primitiva::verifier {
namespace {

// Together the exponents stay below this, so that every product of exponentials exceeds 2^-290.
constexpr Real max_total_exponent = 200;
constexpr double visible_bits = -360;
// An error of the fifth order in the smallest factor is still visible.
constexpr std::array damping_bits{4U, 8U, 12U, 16U, 24U, 32U, 48U, 64U};

/// A damped value must not choose a branch, or be the argument that has to be moderate.
bool may_take_damped_operands(const Node& node) {
  return node.op == Op::sum || node.op == Op::product || node.op == Op::exp ||
         (node.op == Op::power && !is_high_power(node)) || (node.op == Op::log && node.varies);
}

/// Its `arguments` are the damped exponents. With `keeps_inverse` the logarithms are divided by the
/// factor, so that E^Log[u] is still u.
std::optional<Claim> damped(const Claim& claim, const mpq_class& factor, bool keeps_inverse) {
  Claim result;
  Graph& graph = result.graph;
  std::vector<NodeId> image(claim.graph.size());
  std::vector<bool> is_damped(claim.graph.size());
  for (const NodeId id : claim.graph.schedule(std::array{claim.expected, claim.actual})) {
    Node node = claim.graph[id];
    const Op op = node.op;
    is_damped[id] = std::ranges::any_of(node.operands, [&](NodeId u) { return is_damped[u]; });
    if (is_damped[id] && !may_take_damped_operands(node)) {
      return std::nullopt;
    }
    for (NodeId& operand : node.operands) {
      operand = image[operand];
    }
    if (op == Op::exp) {
      node.operands[0] = graph.product({graph.number(factor), node.operands[0]});
      result.arguments.push_back(node.operands[0]);
      is_damped[id] = true;
    }
    image[id] =
        op == Op::number ? graph.number(*claim.graph.rational(id)) : graph.add(std::move(node));
    if (op == Op::log && keeps_inverse) {
      image[id] = graph.product({graph.number(1 / factor), image[id]});
      is_damped[id] = true;
    }
  }
  result.expected = image[claim.expected];
  result.actual = image[claim.actual];
  return result;
}

bool has_moderate_exponents(const Claim& claim, const Point& point) {
  Estimator<Real> estimator(claim.graph, claim.arguments);
  estimator.run(point);
  Real total = 0;
  for (const NodeId exponent : claim.arguments) {
    total += std::abs(estimator[exponent].value.real());
  }
  return total < max_total_exponent;
}

}  // namespace

bool agrees_with_damped_exponentials(const Claim& claim, const Point& point) {
  // No simple fraction, which might meet a relation by accident.
  const mpq_class generic(1409, 1024);
  for (const bool keeps_inverse : {false, true}) {
    for (const unsigned bits : damping_bits) {
      const std::optional<Claim> tame = damped(claim, generic >> bits, keeps_inverse);
      if (!tame) {
        break;
      }
      if (!has_moderate_exponents(*tame, point)) {
        continue;
      }
      const Finding finding = Comparison(*tame).at(point, Scrutiny::strict);
      if (finding.outcome == Outcome::agree && finding.slack < visible_bits) {
        return true;
      }
      break;
    }
  }
  return false;
}

}  // namespace primitiva::verifier
