#include "verifier/graph/coefficients.h"

#include <algorithm>
#include <array>
#include <unordered_map>

namespace primitiva::verifier {
namespace {

using NodePolynomial = std::vector<NodeId>;

constexpr std::size_t max_root_count = 64;

NodePolynomial add(Graph& graph, NodePolynomial left, const NodePolynomial& right) {
  left.resize(std::max(left.size(), right.size()), Graph::zero);
  for (std::size_t i = 0; i < right.size(); ++i) {
    left[i] = graph.sum({left[i], right[i]});
  }
  return left;
}

NodePolynomial multiply(Graph& graph, const NodePolynomial& left, const NodePolynomial& right) {
  NodePolynomial result(left.size() + right.size() - 1, Graph::zero);
  if (result.size() > max_root_count + 1) {
    throw Unsupported("the degree of a RootSum is above " + std::to_string(max_root_count));
  }
  for (std::size_t i = 0; i < left.size(); ++i) {
    for (std::size_t j = 0; j < right.size(); ++j) {
      result[i + j] = graph.sum({result[i + j], graph.product({left[i], right[j]})});
    }
  }
  return result;
}

}  // namespace

std::vector<NodeId> coefficients(Graph& graph, NodeId polynomial, NodeId unknown) {
  std::unordered_map<NodeId, NodePolynomial> expanded{{unknown, {Graph::zero, Graph::one}}};
  const auto expansion = [&](NodeId id) {
    return expanded.contains(id) ? expanded[id] : NodePolynomial{id};
  };
  for (const NodeId id : graph.schedule(std::array{polynomial})) {
    const Node node = graph[id];
    if (std::ranges::none_of(node.operands, [&](NodeId part) { return expanded.contains(part); })) {
      continue;
    }
    if (node.op != Op::sum && node.op != Op::product && (node.op != Op::power || node.index < 0)) {
      throw Unsupported("the first function of a RootSum is not a polynomial");
    }
    NodePolynomial result{node.op == Op::sum ? Graph::zero : Graph::one};
    for (const NodeId operand : node.operands) {
      for (long times = node.op == Op::power ? node.index : 1; times > 0; --times) {
        result = node.op == Op::sum ? add(graph, result, expansion(operand))
                                    : multiply(graph, result, expansion(operand));
      }
    }
    expanded[id] = result;
  }
  return expansion(polynomial);
}

}  // namespace primitiva::verifier
