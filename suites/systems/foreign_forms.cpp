#include "suites/systems/foreign_forms.h"

#include <algorithm>
#include <optional>

namespace primitiva::suites {
namespace {

using syntax::call;
using syntax::Expr;
using syntax::Kind;
using syntax::number;
using syntax::symbol;

bool is_pair(const Expr& expr) { return expr.name() == "List" && expr.operands().size() == 2; }

bool is_case(const Expr& expr) { return is_pair(expr) && !is_pair(expr.operands()[0]); }

/// The condition as it stands for all but special values: possibly `True` or `False`.
Expr generic_condition(const Expr& condition) {
  const std::string& name = condition.name();
  if (condition.kind() != Kind::call) return condition;
  if (name == "Equal" || name == "Unequal") return symbol(name == "Equal" ? "False" : "True");
  if (name != "And" && name != "Or") {
    // SymPy says that a parameter is finite with a > -oo and a < oo.
    return syntax::contains(condition, symbol("Infinity")) ? symbol("True") : condition;
  }
  const Expr decisive = symbol(name == "And" ? "False" : "True");
  const Expr neutral = symbol(name == "And" ? "True" : "False");
  std::vector<Expr> open;
  for (const Expr& operand : condition.operands()) {
    Expr part = generic_condition(operand);
    if (part == decisive) return part;
    if (part != neutral) open.push_back(std::move(part));
  }
  if (open.size() > 1) return call(name, std::move(open));
  return open.empty() ? neutral : open[0];
}

Expr generic_piecewise(const std::vector<Expr>& cases) {
  std::vector<Expr> kept;
  for (const Expr& piece : cases) {
    const Expr& value = piece.operands()[0];
    const Expr condition = generic_condition(piece.operands()[1]);
    if (condition == symbol("True")) {
      return kept.empty() ? value : call("Piecewise", {call("List", std::move(kept)), value});
    }
    if (condition != symbol("False")) kept.push_back(call("List", {value, condition}));
  }
  return kept.empty() ? symbol("Undefined") : call("Piecewise", {call("List", std::move(kept))});
}

/// A rounded -1 would land on either side of a branch cut.
Expr exp_polar(const Expr& exponent) {
  const Expr quarter_turns = number(2) * exponent / (symbol("I") * symbol("Pi"));
  if (quarter_turns.kind() == Kind::number && quarter_turns.value().get_den() == 1) {
    return syntax::power(symbol("I"), quarter_turns);
  }
  return syntax::power(symbol("E"), exponent);
}

std::optional<Expr> lerch_phi(const Expr& z, const Expr& order, const Expr& a) {
  if (order == number(1)) return call("Hypergeometric2F1", {order, a, a + order, z}) / a;
  if (order != number(2)) return std::nullopt;
  const Expr next = a + number(1);
  return call("HypergeometricPFQ",
              {call("List", {number(1), a, a}), call("List", {next, next}), z}) /
         (a * a);
}

/// The coefficients run from the highest power down.
Expr polynomial(std::span<const Expr> coefficients, const Expr& at) {
  std::vector<Expr> terms;
  auto degree = std::ssize(coefficients);
  for (const Expr& coefficient : coefficients) {
    terms.push_back(coefficient * syntax::power(at, number(--degree)));
  }
  return syntax::sum(std::move(terms));
}

}  // namespace

Expr foreign_call(std::string_view name, std::vector<Expr> arguments) {
  if (name == "Piecewise" && std::ranges::all_of(arguments, is_case)) {
    return generic_piecewise(arguments);
  }
  if (name == "ExpPolar" && arguments.size() == 1) return exp_polar(arguments[0]);
  if (name == "LerchPhi" && arguments.size() == 3) {
    if (auto value = lerch_phi(arguments[0], arguments[1], arguments[2])) return *value;
  }
  if (name == "PolynomialAtRoot" && arguments.size() == 1 && is_pair(arguments[0])) {
    const std::span<const Expr> lists = arguments[0].operands();
    const Expr minimal = polynomial(lists[1].operands(), call("Slot", {number(1)}));
    return polynomial(lists[0].operands(), call("Root", {call("Function", {minimal}), number(1)}));
  }
  return call(name, std::move(arguments));
}

}  // namespace primitiva::suites
