#include "verifier/graph/compiler.h"

#include <algorithm>
#include <numeric>

#include "verifier/functions/meijer.h"
#include "verifier/graph/arbitrary_functions.h"
#include "verifier/graph/coefficients.h"
#include "verifier/graph/fingerprint.h"

namespace primitiva::verifier {
namespace {

using syntax::Expr;
using syntax::Kind;

constexpr std::size_t max_steps = 4'000'000;
constexpr std::string_view slot = "#";

bool is_call(const Expr& expr, std::string_view name) {
  return expr.kind() == Kind::call && expr.name() == name;
}

bool is_pair(const Expr& expr) { return is_call(expr, "List") && expr.operands().size() == 2; }

bool is_call(const Node& node, std::string_view name) {
  return node.op == Op::call && node.function->signature.name() == name;
}

// The sine and cosine of multiplier * inverse[u].
struct InverseAngle {
  Expr multiplier;
  std::string_view inverse;
  Expr sine;
  Expr cosine;
};

std::span<const InverseAngle> inverse_angles() {
  using syntax::parse;
  static const std::vector<InverseAngle> table{
      {parse("1"), "ArcSin", parse("u"), parse("Sqrt[1-u^2]")},
      {parse("1"), "ArcCos", parse("Sqrt[1-u^2]"), parse("u")},
      {parse("1"), "ArcTan", parse("u/Sqrt[1+u^2]"), parse("1/Sqrt[1+u^2]")},
      {parse("2"), "ArcTan", parse("2*u/(1+u^2)"), parse("(1-u^2)/(1+u^2)")},
      {parse("I"), "ArcSinh", parse("I*u"), parse("Sqrt[1+u^2]")}};
  return table;
}

}  // namespace

Compiler::Compiler(Graph& graph, std::string variable, bool allow_integrals)
    : graph_(graph), variable_(std::move(variable)), allow_integrals_(allow_integrals) {}

void Compiler::admit_arbitrary_functions(const Expr& expr) {
  collect_arbitrary_functions(expr, arbitrary_names_);
}

NodeId Compiler::compile(const Expr& expr, const Scope& scope) {
  if (++steps_ > max_steps) {
    throw Unsupported("the expression is too large");
  }
  switch (expr.kind()) {
    case Kind::number:
      return graph_.number(expr.value());
    case Kind::symbol:
      return symbol(expr.name(), scope);
    case Kind::sum:
      return graph_.sum(compile_all(expr.operands(), scope));
    case Kind::product:
      return graph_.product(compile_all(expr.operands(), scope));
    case Kind::power: {
      const Expr& base = expr.operands()[0];
      const NodeId exponent = compile(expr.operands()[1], scope);
      if (base.kind() == Kind::symbol && base.name() == "E") {
        return graph_.add({.op = Op::exp, .operands = {exponent}});
      }
      return graph_.power(compile(base, scope), exponent);
    }
    case Kind::call:
      break;
  }
  return form(expr, scope);
}

std::vector<NodeId> Compiler::compile_all(std::span<const Expr> exprs, const Scope& scope) {
  std::vector<NodeId> nodes;
  nodes.reserve(exprs.size());
  for (const Expr& expr : exprs) {
    nodes.push_back(compile(expr, scope));
  }
  return nodes;
}

NodeId Compiler::symbol(const std::string& name, const Scope& scope) {
  for (auto binding = scope.rbegin(); binding != scope.rend(); ++binding) {
    if (binding->first == name) {
      return binding->second;
    }
  }
  if (name == variable_) {
    return graph_.add({.op = Op::variable});
  }
  if (name == "E") {
    return graph_.add({.op = Op::exp, .operands = {Graph::one}});
  }
  const long index = std::ranges::find(parameters_, name) - parameters_.begin();
  if (index == std::ssize(parameters_)) {
    if (find_function(name, 0) != nullptr || find_definition(name, 0) != nullptr) {
      return call(name, {});
    }
    parameters_.push_back(name);
  }
  return graph_.add({.op = Op::parameter, .index = index});
}

// Calls that bind symbols or take lists, and all others through `call`.
NodeId Compiler::form(const Expr& expr, const Scope& scope) {
  const std::string& name = expr.name();
  const std::span<const Expr> operands = expr.operands();
  if (name == "Slot" && operands.size() == 1 && operands[0] == syntax::number(1) &&
      std::ranges::count(scope, slot, &Scope::value_type::first) > 0) {
    return symbol(std::string(slot), scope);
  }
  if (name == "Piecewise") {
    return piecewise(operands, scope);
  }
  if (name == "RootSum" && operands.size() == 2) {
    return root_sum(operands, scope);
  }
  if (name == "HypergeometricPFQ" && operands.size() == 3 && is_call(operands[0], "List") &&
      is_call(operands[1], "List")) {
    const std::vector<NodeId> upper = compile_all(operands[0].operands(), scope);
    const std::vector<NodeId> lower = compile_all(operands[1].operands(), scope);
    return pfq(upper, lower, compile(operands[2], scope));
  }
  if (name == "Hypergeometric1F1" && operands.size() == 3) {
    const std::vector<NodeId> arguments = compile_all(operands, scope);
    return pfq({arguments[0]}, {arguments[1]}, arguments[2]);
  }
  if (name == "MeijerG" && (operands.size() == 3 || operands.size() == 4)) {
    return meijer(operands, scope);
  }
  if (name == "Root" && (operands.size() == 2 || operands.size() == 3)) {
    return single_root(operands, scope);
  }
  if (name == "IntegerQ" && operands.size() == 1) {
    return hidden_integer(graph_, compile(operands[0], scope)) ? Graph::one : Graph::zero;
  }
  if ((name == "Max" || name == "Min") && !operands.empty()) {
    const std::vector<NodeId> values = compile_all(operands, scope);
    return std::accumulate(values.begin() + 1, values.end(), values[0],
                           [&](NodeId left, NodeId right) {
                             return call(name, {left, right});
                           });
  }
  if (const std::optional<NodeId> value = arbitrary_function(expr, scope)) {
    return *value;
  }
  if (name.find("Weierstrass") != std::string::npos) {
    return weierstrass(expr, scope);
  }
  if (allow_integrals_ && name == "Int" && operands.size() == 2) {
    return integral(operands, scope);
  }
  if (allow_integrals_ && name == "Subst" && operands.size() == 3 &&
      operands[1].kind() == Kind::symbol) {
    Scope inner = scope;
    inner.emplace_back(operands[1].name(), compile(operands[2], scope));
    return compile(operands[0], inner);
  }
  if (name != "Log" && name != "And" && name != "Or" &&
      find_function(name, operands.size()) == nullptr &&
      find_definition(name, operands.size()) == nullptr) {
    throw Unsupported("cannot evaluate the function " + name + " of " +
                      std::to_string(operands.size()) +
                      (operands.size() == 1 ? " argument" : " arguments"));
  }
  return call(name, compile_all(operands, scope));
}

Scope Compiler::bind(const Expr& signature, std::span<const NodeId> arguments) {
  Scope scope;
  for (const Expr& symbol : signature.operands()) {
    scope.emplace_back(symbol.name(), arguments[scope.size()]);
  }
  return scope;
}

NodeId Compiler::call(std::string_view name, std::vector<NodeId> arguments) {
  if (name == "Log" && arguments.size() == 1) {
    return graph_.add({.op = Op::log, .operands = std::move(arguments)});
  }
  if (name == "Log" && arguments.size() == 2) {
    const NodeId of_base = call("Log", {arguments[0]});
    return graph_.product({call("Log", {arguments[1]}), graph_.integer_power(of_base, -1)});
  }
  if (name == "PolyLog" && arguments[0] == Graph::one) {
    return graph_.difference(Graph::zero,
                             call("Log", {graph_.difference(Graph::one, arguments[1])}));
  }
  if (name == "PolyGamma" && arguments.size() == 2 && arguments[0] == graph_.number(-1)) {
    return call("LogGamma", {arguments[1]});
  }
  if (name == "And" || name == "Or") {
    NodeId rest = name == "And" ? Graph::one : Graph::zero;
    std::ranges::reverse(arguments);
    for (const NodeId condition : arguments) {
      rest = graph_.add({.op = Op::select,
                         .operands = name == "And" ? std::vector{condition, rest, Graph::zero}
                                                   : std::vector{condition, Graph::one, rest}});
    }
    return rest;
  }
  if (const Function* function = find_function(name, arguments.size())) {
    return primitive(*function, std::move(arguments));
  }
  if (const Definition* definition = find_definition(name, arguments.size())) {
    return compile(definition->formula, bind(definition->signature, arguments));
  }
  throw Unsupported("cannot evaluate the function " + std::string(name));
}

NodeId Compiler::primitive(const Function& function, std::vector<NodeId> arguments) {
  const std::string& name = function.signature.name();
  if (name == "Sin" || name == "Cos") {
    if (const std::optional<NodeId> algebraic = circular_of_inverse(name, arguments[0])) {
      return *algebraic;
    }
  }
  if (function.branch_points) {
    branch_points_.push_back(compile(*function.branch_points, bind(function.signature, arguments)));
  }
  const Scope scope = function.auxiliary.empty() ? Scope{} : bind(function.signature, arguments);
  for (const Expr& formula : function.auxiliary) {
    arguments.push_back(compile(formula, scope));
  }
  return graph_.add({.op = Op::call, .operands = std::move(arguments), .function = &function});
}

// Sin[ArcSin[u]] must be u itself: computed, it would lose its exact place on the real line.
std::optional<NodeId> Compiler::circular_of_inverse(std::string_view name, NodeId angle) {
  NodeId multiplier = Graph::one;
  if (const Node& node = graph_[angle]; node.op == Op::product && node.operands.size() == 2) {
    const bool first =
        graph_[node.operands[0]].op == Op::call && graph_[node.operands[0]].operands.size() == 1;
    multiplier = node.operands[first ? 1 : 0];
    angle = node.operands[first ? 0 : 1];
  }
  for (const InverseAngle& row : inverse_angles()) {
    if (is_call(graph_[angle], row.inverse) && compile(row.multiplier) == multiplier) {
      return compile(name == "Sin" ? row.sine : row.cosine, {{"u", graph_[angle].operands[0]}});
    }
  }
  return std::nullopt;
}

std::optional<NodeId> Compiler::arbitrary_function(const Expr& expr, const Scope& scope) {
  const std::span<const Expr> operands = expr.operands();
  const bool is_derivative = expr.name() == "Derivative" && operands.size() == 3;
  const std::string& name = is_derivative ? operands[1].name() : expr.name();
  if (!arbitrary_names_.contains(name) || (!is_derivative && operands.size() != 1)) {
    return std::nullopt;
  }
  if (!is_derivative && operands[0].kind() == Kind::number) {
    return symbol(syntax::print(expr), {});  // A parameter such as C[0].
  }
  const NodeId order = is_derivative ? compile(operands[0], scope) : Graph::zero;
  if (graph_[order].varies) {
    throw Unsupported("the order of a derivative depends on " + variable_);
  }
  return compile(random_function(name), {{"n", order}, {"u", compile(operands.back(), scope)}});
}

NodeId Compiler::pfq(const std::vector<NodeId>& upper, const std::vector<NodeId>& lower, NodeId z) {
  if (upper.size() == 2 && lower.size() == 1) {
    return call("Hypergeometric2F1", {upper[0], upper[1], lower[0], z});
  }
  if (upper.size() == 1 && lower.empty()) {
    const NodeId base = graph_.difference(Graph::one, z);
    return graph_.power(base, graph_.difference(Graph::zero, upper[0]));
  }
  std::vector<NodeId> operands{graph_.number(upper.size())};
  operands.insert(operands.end(), upper.begin(), upper.end());
  operands.insert(operands.end(), lower.begin(), lower.end());
  operands.push_back(z);
  if (upper.size() > lower.size()) {
    branch_points_.push_back(graph_.difference(Graph::one, z));
  }
  return graph_.add({.op = Op::call, .operands = operands, .function = &hypergeometric_pfq()});
}

NodeId Compiler::meijer(std::span<const Expr> operands, const Scope& scope) {
  std::vector<std::vector<NodeId>> groups;
  for (const Expr& row : operands.first(2)) {
    if (!is_pair(row) || !is_call(row.operands()[0], "List") ||
        !is_call(row.operands()[1], "List")) {
      throw Unsupported("MeijerG needs two pairs of lists");
    }
    for (const Expr& list : row.operands()) groups.push_back(compile_all(list.operands(), scope));
  }
  std::vector<NodeId> nodes{graph_.number(groups[2].size()), graph_.number(groups[0].size()),
                            graph_.number(groups[0].size() + groups[1].size())};
  for (const std::vector<NodeId>& group : groups)
    nodes.insert(nodes.end(), group.begin(), group.end());
  const Expr log_z = syntax::call("Log", {operands[2]});
  nodes.push_back(compile(operands.size() == 4 ? log_z / operands[3] : log_z, scope));
  branch_points_.push_back(nodes.back());
  return graph_.add({.op = Op::call, .operands = nodes, .function = &meijer_g()});
}

NodeId Compiler::piecewise(std::span<const Expr> operands, const Scope& scope) {
  if (operands.empty() || operands.size() > 2 || !is_call(operands[0], "List") ||
      !std::ranges::all_of(operands[0].operands(), is_pair)) {
    throw Unsupported("Piecewise needs a list of {value, condition} and an optional default");
  }
  NodeId rest = operands.size() == 2 ? compile(operands[1], scope) : Graph::zero;
  const std::span<const Expr> pieces = operands[0].operands();
  for (auto piece = pieces.rbegin(); piece != pieces.rend(); ++piece) {
    const std::vector<NodeId> parts = compile_all(piece->operands(), scope);
    rest = graph_.add({.op = Op::select, .operands = {parts[1], parts[0], rest}});
  }
  return rest;
}

NodeId Compiler::apply(const Expr& function, NodeId argument, Scope scope) {
  const std::span<const Expr> parts = function.operands();
  if (!is_call(function, "Function") || parts.empty() || parts.size() > 2 ||
      (parts.size() == 2 && parts[0].kind() != Kind::symbol)) {
    throw Unsupported("Root and RootSum take pure functions");
  }
  scope.emplace_back(parts.size() == 1 ? slot : std::string_view(parts[0].name()), argument);
  return compile(parts.back(), scope);
}

std::vector<NodeId> Compiler::roots(const Expr& polynomial, const Scope& scope) {
  // A parameter that no point has and no other root sum in scope uses.
  const NodeId unknown = graph_.add({.op = Op::parameter, .index = -1 - std::ssize(scope)});
  std::vector<NodeId> arguments = coefficients(graph_, apply(polynomial, unknown, scope), unknown);
  arguments.insert(arguments.begin(), Graph::zero);
  std::vector<NodeId> found;
  for (std::size_t k = 0; k + 2 < arguments.size(); ++k) {
    arguments[0] = graph_.number(k);
    found.push_back(
        graph_.add({.op = Op::call, .operands = arguments, .function = &polynomial_root()}));
  }
  return found;
}

// A third operand only tells Mathematica how to isolate the root.
NodeId Compiler::single_root(std::span<const Expr> operands, const Scope& scope) {
  const std::vector<NodeId> all = roots(operands[0], scope);
  for (long k = 1; k <= std::ssize(all); ++k) {
    if (operands[1] == syntax::number(k)) {
      return all[k - 1];
    }
  }
  throw Unsupported("the index of a Root must be a whole number from 1 to the degree");
}

NodeId Compiler::root_sum(std::span<const Expr> operands, const Scope& scope) {
  std::vector<NodeId> terms = roots(operands[0], scope);
  for (NodeId& term : terms) {
    term = apply(operands[1], term, scope);
  }
  return graph_.sum(std::move(terms));
}

NodeId Compiler::integral(std::span<const Expr> operands, const Scope& scope) {
  if (operands[1].kind() != Kind::symbol) {
    throw Unsupported("the second argument of Int must be a symbol");
  }
  Scope frozen = scope;
  frozen.emplace_back(operands[1].name(), graph_.add({.op = Op::parameter, .index = -1}));
  if (graph_[compile(operands[0], frozen)].varies) {
    throw Unsupported("an integral over " + operands[1].name() + " depends on " + variable_);
  }
  return graph_.add({.op = Op::integral, .operands = compile_all(operands, scope)});
}

// FriCAS's elliptic answers. Its inverse of P stands for any antiderivative of
// 1/Sqrt[4 z^3 - g2 z - g3], and Zeta' = -P.
NodeId Compiler::weierstrass(const Expr& expr, const Scope& scope) {
  static const Expr slope = syntax::parse("1/Sqrt[4*z^3-g*z-h]");
  const bool is_zeta = expr.name() == "WeierstrassZeta" && expr.operands().size() == 2;
  const Expr& inverse = is_zeta ? expr.operands()[0] : expr;
  if (is_call(inverse, "InverseWeierstrassP") && inverse.operands().size() == 2 &&
      is_pair(inverse.operands()[1]) && inverse.operands()[1] == expr.operands()[1]) {
    const NodeId z = compile(inverse.operands()[0], scope);
    const std::vector<NodeId> invariants = compile_all(inverse.operands()[1].operands(), scope);
    if (!graph_[invariants[0]].varies && !graph_[invariants[1]].varies) {
      const NodeId integrand =
          graph_.product({compile(slope, {{"z", z}, {"g", invariants[0]}, {"h", invariants[1]}}),
                          is_zeta ? graph_.difference(Graph::zero, z) : Graph::one});
      return graph_.add({.op = Op::integral, .operands = {integrand, z}});
    }
  }
  throw Unsupported("cannot evaluate the function " + expr.name() + " with these arguments");
}

}  // namespace primitiva::verifier
