#include "verifier/graph/claim.h"

#include <algorithm>
#include <array>

#include "verifier/graph/compiler.h"
#include "verifier/graph/derivative.h"

namespace primitiva::verifier {
namespace {

bool is_analytic(const Graph& graph, NodeId output) {
  return std::ranges::none_of(graph.schedule(std::array{output}), [&](NodeId id) {
    const Node& node = graph[id];
    return node.varies && node.op == Op::call && node.function->nature == Nature::piecewise;
  });
}

bool has_cut(const Node& node) {
  return !node.fixed && (node.op == Op::root || node.op == Op::log || node.op == Op::select ||
                         (node.op == Op::call && !node.function->is_entire()));
}

// The last argument is the one that is no order and no parameter of a series.
std::vector<NodeId> transcendental_arguments(const Graph& graph, std::span<const NodeId> outputs) {
  std::vector<NodeId> arguments;
  for (const NodeId id : graph.schedule(outputs)) {
    const Node& node = graph[id];
    const bool counts = node.op == Op::exp || is_high_power(node) ||
                        (node.op == Op::call && !node.fixed &&
                         (node.function->is_entire() || node.function->nature == Nature::special));
    if (counts && !graph[node.operands.back()].fixed &&
        std::ranges::count(arguments, node.operands.back()) == 0) {
      arguments.push_back(node.operands.back());
    }
  }
  return arguments;
}

}  // namespace

std::vector<NodeId> factors_of(const Graph& graph, std::span<const NodeId> nodes) {
  std::vector<bool> is_factor(graph.size());
  for (const NodeId id : nodes) {
    is_factor[id] = true;
  }
  std::vector<NodeId> factors;
  std::vector<NodeId> order = graph.schedule(nodes);
  std::ranges::reverse(order);
  for (const NodeId id : order) {
    const Node& node = graph[id];
    const bool is_pole = node.op == Op::power && node.index < 0;
    const bool splits = node.op == Op::product || node.op == Op::power || node.op == Op::root;
    if (is_pole || (is_factor[id] && splits)) {
      for (const NodeId operand : node.operands) {
        is_factor[operand] = true;
      }
    } else if (is_factor[id] && !node.fixed && node.op != Op::exp) {
      factors.push_back(id);
    }
  }
  return factors;
}

Claim make_claim(const syntax::Expr& expected, const syntax::Expr& answer,
                 const syntax::Expr& variable, Relation relation, const Premises& premises) {
  if (variable.kind() != syntax::Kind::symbol || variable.name() == "E" ||
      find_function(variable.name(), 0) != nullptr) {
    throw Unsupported("the variable must be a symbol that names no constant");
  }
  Claim claim;
  Graph& graph = claim.graph;
  claim.variable = variable.name();
  Compiler compiler(graph, claim.variable, relation != Relation::antiderivative);
  compiler.admit_arbitrary_functions(expected);
  compiler.admit_arbitrary_functions(answer);
  const auto compiled = [&](const syntax::Expr& expr) {
    try {
      return compiler.compile(premises.with_replacements(expr));
    } catch (const syntax::Error& error) {
      throw Unsupported(std::string("under the assumptions: ") + error.what());
    }
  };
  claim.expected = compiled(expected);
  claim.actual = claim.answer = compiled(answer);
  if (relation != Relation::equal) {
    const NodeId step =
        is_analytic(graph, claim.answer) ? Graph::one : graph.add({.op = Op::direction});
    const NodeId change = differentiate(compiler, claim.answer, step);
    claim.actual = graph.product({change, graph.integer_power(step, -1)});
  }
  std::vector<NodeId> boundaries;
  for (const auto& [expr, requirement] : premises.conditions) {
    boundaries.push_back(compiled(expr));
    claim.conditions.push_back({boundaries.back(), requirement});
  }
  claim.parameters = compiler.parameters();
  claim.branch_points = compiler.branch_points();
  claim.branch_points.insert(claim.branch_points.end(), boundaries.begin(), boundaries.end());
  boundaries.insert(boundaries.end(), {claim.expected, claim.actual, claim.answer});
  for (const NodeId id : graph.schedule(boundaries)) {
    if (graph[id].op == Op::root || graph[id].op == Op::log) {
      claim.branch_points.push_back(graph[id].operands[0]);
    }
  }
  claim.factors = factors_of(graph, claim.branch_points);
  const std::array sides{claim.expected, claim.actual};
  claim.has_cuts =
      !claim.conditions.empty() ||
      std::ranges::any_of(graph.schedule(sides), [&](NodeId id) { return has_cut(graph[id]); });
  claim.arguments = transcendental_arguments(graph, sides);
  claim.arguments_below_cuts = transcendental_arguments(graph, claim.branch_points);
  return claim;
}

}  // namespace primitiva::verifier
