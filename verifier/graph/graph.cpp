#include "verifier/graph/graph.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace primitiva::verifier {
namespace {

constexpr std::size_t max_nodes = 1'000'000;
// Larger exponents and roots go through the logarithm.
constexpr long max_exponent = 1L << 30;
constexpr long max_root = 64;

std::size_t mix(std::size_t hash, std::size_t value) {
  return (hash ^ value) * 0x9e3779b97f4a7c15U + (hash >> 29U);
}

}  // namespace

Graph::Graph() {
  number(0);
  number(1);
}

const mpq_class* Graph::rational(NodeId id) const {
  const Node& node = nodes_[id];
  return node.op == Op::number ? &numbers_[node.index] : nullptr;
}

NodeId Graph::add(Node node) {
  std::size_t hash = mix(mix(1, static_cast<std::size_t>(node.op)), node.index);
  node.varies = node.op == Op::variable || node.op == Op::direction;
  node.fixed = !node.varies && node.op != Op::parameter;
  for (const NodeId operand : node.operands) {
    node.fixed = node.fixed && nodes_[operand].fixed;
    hash = mix(hash, operand);
    node.varies = node.varies || nodes_[operand].varies;
  }
  for (auto [found, end] = by_hash_.equal_range(hash); found != end; ++found) {
    if (nodes_[found->second] == node) {
      return found->second;
    }
  }
  if (nodes_.size() >= max_nodes) {
    throw Unsupported("the expression is too large");
  }
  by_hash_.emplace(hash, size());
  nodes_.push_back(std::move(node));
  return size() - 1;
}

NodeId Graph::number(const mpq_class& value) {
  const std::size_t hash = mix(mix(2, value.get_num().get_si()), value.get_den().get_ui());
  for (auto [found, end] = by_hash_.equal_range(hash); found != end; ++found) {
    const mpq_class* known = rational(found->second);
    if (known != nullptr && *known == value) {
      return found->second;
    }
  }
  by_hash_.emplace(hash, size());
  nodes_.push_back({.op = Op::number, .index = static_cast<long>(numbers_.size())});
  numbers_.push_back(value);
  return size() - 1;
}

// The constant operands get a node of their own, which is evaluated once for all values of x.
NodeId Graph::combine(Op op, std::vector<NodeId> operands) {
  const NodeId neutral = op == Op::sum ? zero : one;
  std::erase(operands, neutral);
  if (operands.size() <= 1) {
    return operands.empty() ? neutral : operands[0];
  }
  const auto constants = std::partition(operands.begin(), operands.end(),
                                        [&](NodeId id) { return nodes_[id].varies; });
  if (constants != operands.begin() && operands.end() - constants > 1) {
    const NodeId constant = combine(op, {constants, operands.end()});
    operands.erase(constants, operands.end());
    operands.push_back(constant);
    return combine(op, std::move(operands));
  }
  if (operands.size() == 2 && rational(operands[0]) != nullptr &&
      rational(operands[1]) != nullptr) {
    const mpq_class& left = *rational(operands[0]);
    const mpq_class& right = *rational(operands[1]);
    return number(op == Op::sum ? mpq_class(left + right) : mpq_class(left * right));
  }
  std::ranges::sort(operands);
  return add({.op = op, .operands = std::move(operands)});
}

NodeId Graph::sum(std::vector<NodeId> terms) { return combine(Op::sum, std::move(terms)); }

NodeId Graph::product(std::vector<NodeId> factors) {
  if (std::ranges::find(factors, zero) != factors.end()) {
    return zero;
  }
  return combine(Op::product, std::move(factors));
}

NodeId Graph::difference(NodeId left, NodeId right) {
  return sum({left, product({number(-1), right})});
}

bool Graph::holds_root(NodeId factor) const {
  const Node& node = nodes_[factor];
  return node.op == Op::root ||
         ((node.op == Op::product || node.op == Op::power) &&
          std::ranges::any_of(node.operands, [&](NodeId id) { return holds_root(id); }));
}

// Undoing roots keeps a value such as 1 - (Sqrt[u]/Sqrt[v])^2 rational, and so exactly real.
NodeId Graph::integer_power(NodeId base, long exponent) {
  if (exponent == 0 || exponent == 1 || base == one) {
    return exponent == 1 ? base : one;
  }
  const Node node = nodes_[base];
  if (node.op == Op::power && std::abs(node.index) <= max_exponent / std::abs(exponent) &&
      (node.index > 0 || exponent > 0)) {
    return integer_power(node.operands[0], node.index * exponent);
  }
  if (node.op == Op::root && std::gcd(node.index, exponent) > 1) {
    const long divisor = std::gcd(node.index, exponent);
    return integer_power(root(node.operands[0], node.index / divisor), exponent / divisor);
  }
  if (node.op == Op::product && exponent == 2 && holds_root(base)) {
    std::vector<NodeId> squares = node.operands;
    for (NodeId& factor : squares) {
      factor = integer_power(factor, 2);
    }
    return product(std::move(squares));
  }
  return add({.op = Op::power, .operands = {base}, .index = exponent});
}

NodeId Graph::root(NodeId base, long degree) {
  return degree == 1 ? base : add({.op = Op::root, .operands = {base}, .index = degree});
}

NodeId Graph::power(NodeId base, NodeId exponent) {
  const mpq_class* value = rational(exponent);
  if (value != nullptr && abs(value->get_num()) <= max_exponent && value->get_den() <= max_root) {
    const long numerator = value->get_num().get_si();
    return integer_power(root(base, value->get_den().get_si()), numerator);
  }
  const NodeId logarithm = add({.op = Op::log, .operands = {base}});
  return add({.op = Op::exp, .operands = {product({exponent, logarithm})}});
}

std::vector<NodeId> Graph::schedule(std::span<const NodeId> outputs) const {
  std::vector<bool> needed(size());
  NodeId end = 0;
  for (const NodeId output : outputs) {
    needed[output] = true;
    end = std::max(end, output + 1);
  }
  std::vector<NodeId> order;
  for (NodeId id = end; id-- > 0;) {
    if (needed[id]) {
      order.push_back(id);
      for (const NodeId operand : nodes_[id].operands) {
        needed[operand] = true;
      }
    }
  }
  std::ranges::reverse(order);
  std::stable_partition(order.begin(), order.end(), [&](NodeId id) { return !nodes_[id].varies; });
  return order;
}

std::vector<bool> Graph::dependents(std::span<const NodeId> order, Axis axis) const {
  std::vector<bool> depends(size());
  for (const NodeId id : order) {
    const Node& node = nodes_[id];
    depends[id] =
        axis == variable_axis
            ? node.varies
            : (node.op == Op::parameter && node.index == axis) ||
                  std::ranges::any_of(node.operands, [&](NodeId u) { return depends[u]; });
  }
  return depends;
}

}  // namespace primitiva::verifier
