#include "verifier/graph/claim.h"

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

}  // namespace

Claim make_claim(const syntax::Expr& expected, const syntax::Expr& answer,
                 const syntax::Expr& variable, Relation relation) {
  if (variable.kind() != syntax::Kind::symbol || variable.name() == "E" ||
      find_function(variable.name(), 0) != nullptr) {
    throw Unsupported("the variable must be a symbol that names no constant");
  }
  Claim claim;
  Graph& graph = claim.graph;
  claim.variable = variable.name();
  Compiler compiler(graph, claim.variable, relation != Relation::antiderivative);
  claim.expected = compiler.compile(expected);
  claim.actual = claim.answer = compiler.compile(answer);
  if (relation != Relation::equal) {
    const NodeId step =
        is_analytic(graph, claim.answer) ? Graph::one : graph.add({.op = Op::direction});
    const NodeId change = differentiate(compiler, claim.answer, step);
    claim.actual = graph.product({change, graph.integer_power(step, -1)});
  }
  claim.parameters = compiler.parameters();
  claim.branch_points = compiler.branch_points();
  for (const NodeId id : graph.schedule(std::array{claim.expected, claim.actual, claim.answer})) {
    if (graph[id].op == Op::root || graph[id].op == Op::log) {
      claim.branch_points.push_back(graph[id].operands[0]);
    }
  }
  return claim;
}

}  // namespace primitiva::verifier
