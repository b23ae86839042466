// Two expressions that should be equal, compiled into one graph.
#pragma once

#include <primitiva/expr.h>

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "verifier/graph/graph.h"
#include "verifier/graph/premises.h"

namespace primitiva::verifier {

enum class Relation : std::uint8_t { antiderivative, antiderivative_with_integrals, equal };

struct Condition {
  NodeId node = 0;
  Requirement requirement = Requirement::real;
};

struct Claim {
  Graph graph;
  std::string variable;
  std::vector<std::string> parameters;
  /// The integrand.
  NodeId expected = 0;
  /// The derivative of `answer`, or `answer` itself in a claim of equality.
  NodeId actual = 0;
  NodeId answer = 0;
  /// Nothing is claimed where one of these fails.
  std::vector<Condition> conditions;
  /// Radicands, arguments of logarithms, their like for other functions, and the conditions.
  std::vector<NodeId> branch_points;
  /// The factors of the branch points.
  std::vector<NodeId> factors;
  /// Whether either side has a cut or a step, or a condition parts the points.
  bool has_cuts = false;
  /// The arguments of exponentials, sines, special functions and high powers in the two sides.
  std::vector<NodeId> arguments;
  /// Such arguments on which a branch point depends.
  std::vector<NodeId> arguments_below_cuts;
};

/// The factors whose zeros are the zeros and poles of `nodes`. Their signs select the branches.
std::vector<NodeId> factors_of(const Graph& graph, std::span<const NodeId> nodes);

/// Throws `Unsupported`.
Claim make_claim(const syntax::Expr& expected, const syntax::Expr& answer,
                 const syntax::Expr& variable, Relation relation, const Premises& premises = {});

}  // namespace primitiva::verifier
