// Two expressions that should be equal, compiled into one graph.
#pragma once

#include <primitiva/expr.h>

#include <cstdint>
#include <string>
#include <vector>

#include "verifier/graph/graph.h"

namespace primitiva::verifier {

enum class Relation : std::uint8_t { antiderivative, antiderivative_with_integrals, equal };

struct Claim {
  Graph graph;
  std::string variable;
  std::vector<std::string> parameters;
  /// The integrand.
  NodeId expected = 0;
  /// The derivative of `answer`, or `answer` itself in a claim of equality.
  NodeId actual = 0;
  NodeId answer = 0;
  /// Radicands, arguments of logarithms, and their like for other functions.
  std::vector<NodeId> branch_points;
};

/// Throws `Unsupported`.
Claim make_claim(const syntax::Expr& expected, const syntax::Expr& answer,
                 const syntax::Expr& variable, Relation relation);

}  // namespace primitiva::verifier
