// Turns expression trees into nodes of a graph.
#pragma once

#include <primitiva/expr.h>

#include <cstddef>
#include <initializer_list>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "verifier/functions/functions.h"
#include "verifier/graph/graph.h"

namespace primitiva::verifier {

/// Symbols that stand for nodes. A later entry hides an earlier one of the same name.
using Scope = std::vector<std::pair<std::string_view, NodeId>>;

/// Every member throws `Unsupported` for what it cannot compile.
class Compiler {
 public:
  /// `Int` and `Subst` are unknown functions unless `allow_integrals` is set.
  Compiler(Graph& graph, std::string variable, bool allow_integrals);

  /// Makes the unknown functions of `expr` that may be arbitrary stand for random ones.
  void admit_arbitrary_functions(const syntax::Expr& expr);
  NodeId compile(const syntax::Expr& expr, const Scope& scope = {});
  NodeId call(std::string_view name, std::vector<NodeId> arguments);
  NodeId pfq(const std::vector<NodeId>& upper, const std::vector<NodeId>& lower, NodeId z);
  /// Binds the symbols of a signature to the arguments of a call.
  static Scope bind(const syntax::Expr& signature, std::span<const NodeId> arguments);

  Graph& graph() { return graph_; }
  /// The free symbols, in the order of `Point::parameters`.
  [[nodiscard]] const std::vector<std::string>& parameters() const { return parameters_; }
  /// Nodes whose zeros and poles are the branch points of the calls compiled so far.
  [[nodiscard]] const std::vector<NodeId>& branch_points() const { return branch_points_; }

 private:
  std::vector<NodeId> compile_all(std::span<const syntax::Expr> exprs, const Scope& scope);
  NodeId symbol(const std::string& name, const Scope& scope);
  NodeId form(const syntax::Expr& expr, const Scope& scope);
  NodeId primitive(const Function& function, std::vector<NodeId> arguments);
  std::optional<NodeId> circular_of_inverse(std::string_view name, NodeId angle);
  std::optional<NodeId> arbitrary_function(const syntax::Expr& expr, const Scope& scope);
  NodeId piecewise(std::span<const syntax::Expr> operands, const Scope& scope);
  std::vector<NodeId> roots(const syntax::Expr& polynomial, const Scope& scope);
  NodeId single_root(std::span<const syntax::Expr> operands, const Scope& scope);
  NodeId root_sum(std::span<const syntax::Expr> operands, const Scope& scope);
  NodeId meijer(std::span<const syntax::Expr> operands, const Scope& scope);
  NodeId apply(const syntax::Expr& function, NodeId argument, Scope scope);
  NodeId integral(std::span<const syntax::Expr> operands, const Scope& scope);
  NodeId weierstrass(const syntax::Expr& expr, const Scope& scope);

  Graph& graph_;
  std::string variable_;
  bool allow_integrals_;
  std::set<std::string> arbitrary_names_;
  std::size_t steps_ = 0;
  std::vector<std::string> parameters_;
  std::vector<NodeId> branch_points_;
};

}  // namespace primitiva::verifier
