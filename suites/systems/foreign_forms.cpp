#include "suites/systems/foreign_forms.h"

#include <algorithm>
#include <optional>

#include "suites/grade.h"
#include "syntax/numbers.h"
#include "syntax/written_call.h"

namespace primitiva::suites {
namespace {

using syntax::call;
using syntax::Expr;
using syntax::Kind;
using syntax::number;
using syntax::symbol;

bool is_pair(const Expr& expr) { return expr.name() == "List" && expr.operands().size() == 2; }

bool is_case(const Expr& expr) { return is_pair(expr) && !is_pair(expr.operands()[0]); }

/// Possibly `True` or `False`. Unless it `keeps_equations`, as it stands for all but special
/// values.
Expr settled_condition(const Expr& condition, bool keeps_equations) {
  const std::string& name = condition.name();
  if (condition.kind() != Kind::call) return condition;
  if (name == "Equal" || name == "Unequal") {
    return keeps_equations ? condition : symbol(name == "Equal" ? "False" : "True");
  }
  if (name == "Not" && condition.operands().size() == 1) {
    const Expr inner = settled_condition(condition.operands()[0], keeps_equations);
    if (inner.name() == "True" || inner.name() == "False") {
      return symbol(inner.name() == "True" ? "False" : "True");
    }
    return call(name, {inner});
  }
  if (name != "And" && name != "Or") {
    // SymPy says that a parameter is finite with a > -oo and a < oo.
    return syntax::contains(condition, symbol("Infinity")) ? symbol("True") : condition;
  }
  const Expr decisive = symbol(name == "And" ? "False" : "True");
  const Expr neutral = symbol(name == "And" ? "True" : "False");
  std::vector<Expr> open;
  for (const Expr& operand : condition.operands()) {
    Expr part = settled_condition(operand, keeps_equations);
    if (part == decisive) return part;
    if (part != neutral) open.push_back(std::move(part));
  }
  if (open.size() > 1) return call(name, std::move(open));
  return open.empty() ? neutral : open[0];
}

Expr piecewise_of(const std::vector<Expr>& cases, bool keeps_equations) {
  std::vector<Expr> kept;
  for (const Expr& piece : cases) {
    const Expr& value = piece.operands()[0];
    const Expr condition = settled_condition(piece.operands()[1], keeps_equations);
    if (condition == symbol("True")) {
      return kept.empty() ? value : call("Piecewise", {call("List", std::move(kept)), value});
    }
    if (condition != symbol("False")) kept.push_back(call("List", {value, condition}));
  }
  if (kept.empty()) return symbol("Undefined");
  // Where no case applies SymPy's has no value, and Wolfram's would be zero.
  return call("Piecewise", {call("List", std::move(kept)), symbol("Indeterminate")});
}

/// The sum of z^k/(k + a)^n is hypergeometric for a whole n.
std::optional<Expr> lerch_phi(const Expr& z, const Expr& order, const Expr& a) {
  // Past this the lists would only bloat the answer.
  constexpr long highest_order = 12;
  if (!syntax::is_integer(order) || order.value() < 1 || order.value() > highest_order) {
    return std::nullopt;
  }
  const std::size_t count = order.value().get_num().get_ui();
  std::vector<Expr> upper(count + 1, a);
  upper[0] = number(1);
  const Expr lower = call("List", std::vector(count, a + number(1)));
  return foreign_call("HypergeometricPFQ", {call("List", std::move(upper)), lower, z}) /
         syntax::power(a, order);
}

/// Giac has no values for a complex z, and differentiates as on the principal branch.
bool has_principal_gamma(const Expr& a, const Expr& z) {
  return syntax::is_integer(a) || syntax::contains(z, symbol("I"));
}

/// For z < 0 Giac integrates |t|^(a - 1) E^-t.
Expr real_lower_gamma(const Expr& a, const Expr& z) {
  const Expr principal = call("LowerGamma", {a, z});
  if (has_principal_gamma(a, z)) return principal;
  return principal * syntax::power(call("Sign", {z}), number(1) - a);
}

Expr real_upper_gamma(const Expr& a, const Expr& z) {
  if (has_principal_gamma(a, z)) return call("Gamma", {a, z});
  return call("Gamma", {a}) - real_lower_gamma(a, z);
}

/// Subtracts term by term, so that dilog(1 - x) comes back as it was sent.
Expr dilog(const Expr& u) {
  std::vector<Expr> terms{number(1)};
  for (const Expr& term : u.kind() == Kind::sum ? u.operands() : std::span(&u, 1)) {
    terms.push_back(-term);
  }
  return call("PolyLog", {number(2), syntax::sum(std::move(terms))});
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

Expr piecewise_with_special_cases(std::vector<Expr> arguments) {
  if (!std::ranges::all_of(arguments, is_case)) return call("Piecewise", std::move(arguments));
  for (Expr& piece : arguments) {
    if (holds_integral(piece)) piece = call("List", {symbol("Indeterminate"), piece.operands()[1]});
  }
  return piecewise_of(arguments, true);
}

Expr foreign_call(std::string_view name, std::vector<Expr> arguments) {
  if (name == "Piecewise" && std::ranges::all_of(arguments, is_case)) {
    return piecewise_of(arguments, false);
  }
  if (name == "HypergeometricPFQ") return syntax::interpret({name, std::move(arguments), false});
  if (name == "RealLowerGamma" && arguments.size() == 2) {
    return real_lower_gamma(arguments[0], arguments[1]);
  }
  if (name == "RealUpperGamma" && arguments.size() == 2) {
    return real_upper_gamma(arguments[0], arguments[1]);
  }
  if (name == "Dilog" && arguments.size() == 1) return dilog(arguments[0]);
  if (name == "LerchPhi" && arguments.size() == 3) {
    if (auto value = lerch_phi(arguments[0], arguments[1], arguments[2])) return *value;
  }
  if (name == "PolynomialAtRoot" && arguments.size() == 1 && is_pair(arguments[0])) {
    const std::span<const Expr> lists = arguments[0].operands();
    // The first root is the least, so the greatest is the opposite of the first of q(-t).
    const Expr mirrored = polynomial(lists[1].operands(), -call("Slot", {number(1)}));
    return polynomial(lists[0].operands(),
                      -call("Root", {call("Function", {mirrored}), number(1)}));
  }
  return call(name, std::move(arguments));
}

}  // namespace primitiva::suites
