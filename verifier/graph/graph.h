// Expressions compiled to straight-line code in which equal subexpressions are one node.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <unordered_map>
#include <vector>

#include "verifier/evaluation/point.h"

namespace primitiva::verifier {

struct Function;

/// An expression that the verifier cannot evaluate. The message is the reason for `undecided`.
class Unsupported : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A node's operands have smaller ids than the node.
using NodeId = std::uint32_t;

enum class Op : std::uint8_t {
  number,     // number(index)
  parameter,  // Point::parameters[index]
  variable,
  direction,
  sum,
  product,
  power,  // operand^index
  root,   // operand^(1/index)
  exp,
  log,
  select,    // condition (0 or 1), value if true, value if false
  integral,  // g, u: an unknown value whose derivative is g u'
  call,
};

inline bool is_rational_operation(Op op) {
  return op == Op::sum || op == Op::product || op == Op::power || op == Op::select;
}

struct Node {
  Op op = Op::number;
  std::vector<NodeId> operands{};
  long index = 0;
  const Function* function = nullptr;
  /// Whether the value depends on the variable.
  bool varies = false;
  /// Whether it depends on no symbol at all.
  bool fixed = true;

  bool operator==(const Node&) const = default;
};

/// Whether a power can be too small for any precision at ordinary points, and large elsewhere.
inline bool is_high_power(const Node& node) {
  constexpr long highest_ordinary = 32;
  return node.op == Op::power && std::abs(node.index) > highest_ordinary;
}

/// Builds nodes, with only those simplifications that hold on principal branches everywhere.
class Graph {
 public:
  static constexpr NodeId zero = 0;
  static constexpr NodeId one = 1;

  Graph();

  [[nodiscard]] const Node& operator[](NodeId id) const { return nodes_[id]; }
  [[nodiscard]] NodeId size() const { return static_cast<NodeId>(nodes_.size()); }
  /// The value of a number, or null for any other node. Valid until the next node is added.
  [[nodiscard]] const mpq_class* rational(NodeId id) const;

  NodeId add(Node node);
  NodeId number(const mpq_class& value);
  NodeId sum(std::vector<NodeId> terms);
  NodeId product(std::vector<NodeId> factors);
  NodeId difference(NodeId left, NodeId right);
  NodeId integer_power(NodeId base, long exponent);
  NodeId power(NodeId base, NodeId exponent);

  /// The nodes that `outputs` need, in order: first the constant ones, then those that vary.
  [[nodiscard]] std::vector<NodeId> schedule(std::span<const NodeId> outputs) const;
  /// For each node of the schedule `order`, whether it depends on this coordinate.
  [[nodiscard]] std::vector<bool> dependents(std::span<const NodeId> order, Axis axis) const;

 private:
  NodeId combine(Op op, std::vector<NodeId> operands);
  NodeId root(NodeId base, long degree);
  [[nodiscard]] bool holds_root(NodeId factor) const;

  std::vector<Node> nodes_;
  std::vector<mpq_class> numbers_;
  std::unordered_multimap<std::size_t, NodeId> by_hash_;
};

}  // namespace primitiva::verifier
