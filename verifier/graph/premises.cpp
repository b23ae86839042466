#include "verifier/graph/premises.h"

#include <algorithm>
#include <array>
#include <optional>

#include "syntax/functions.h"
#include "verifier/functions/functions.h"

namespace primitiva::verifier {
namespace {

using syntax::Expr;
using syntax::Kind;

struct Comparison {
  std::string_view name;
  /// The factor of left - right.
  long sign;
  Requirement requirement;
};

constexpr std::array comparisons{Comparison{"Greater", 1, Requirement::positive},
                                 Comparison{"GreaterEqual", 1, Requirement::nonnegative},
                                 Comparison{"Less", -1, Requirement::positive},
                                 Comparison{"LessEqual", -1, Requirement::nonnegative},
                                 Comparison{"Unequal", 1, Requirement::nonzero},
                                 Comparison{"Equal", 1, Requirement::zero}};

bool is_call(const Expr& expr, std::string_view name) {
  return expr.kind() == Kind::call && expr.name() == name;
}

std::vector<Expr> parts_of(const Expr& expr, Kind kind) {
  if (expr.kind() != kind) return {expr};
  return {expr.operands().begin(), expr.operands().end()};
}

std::vector<std::string> free_symbols(const Expr& expr) {
  std::vector<std::string> names = syntax::symbol_names(expr);
  std::erase_if(names, [](const std::string& name) {
    return find_function(name, 0) != nullptr || find_definition(name, 0) != nullptr;
  });
  return names;
}

// Beside Infinity, finite terms do not count.
Expr dominant_part(const Expr& difference) {
  const Expr infinity = syntax::symbol("Infinity");
  for (const Expr& term : parts_of(difference, Kind::sum)) {
    if (contains(term, infinity)) return substitute(term, infinity, syntax::number(1));
  }
  return difference;
}

bool has_only_first_power(const Expr& expr, const Expr& unknown) {
  if (expr == unknown || !contains(expr, unknown)) return true;
  const auto holders = std::ranges::count_if(
      expr.operands(), [&](const Expr& part) { return contains(part, unknown); });
  return (expr.kind() == Kind::sum || (expr.kind() == Kind::product && holders == 1)) &&
         std::ranges::all_of(expr.operands(),
                             [&](const Expr& part) { return has_only_first_power(part, unknown); });
}

// Of an expression that has only the first power.
Expr slope_of(const Expr& expr, const Expr& unknown) {
  if (!contains(expr, unknown)) return {};
  if (expr == unknown) return syntax::number(1);
  std::vector<Expr> parts;
  for (const Expr& part : expr.operands()) {
    const bool stays = expr.kind() == Kind::product && !contains(part, unknown);
    parts.push_back(stays ? part : slope_of(part, unknown));
  }
  return expr.kind() == Kind::sum ? syntax::sum(parts) : syntax::product(parts);
}

std::optional<std::pair<Expr, Expr>> solved(const Expr& difference, const Expr& variable) {
  if (contains(difference, variable)) return std::nullopt;
  std::optional<std::pair<Expr, Expr>> solution;
  for (const std::string& name : free_symbols(difference)) {
    const Expr unknown = syntax::symbol(name);
    if (!has_only_first_power(difference, unknown)) continue;
    const Expr slope = slope_of(difference, unknown);
    if (slope == Expr()) continue;
    solution = {unknown, -substitute(difference, unknown, Expr()) / slope};
    if (slope.kind() == Kind::number) break;
  }
  return solution;
}

bool add_membership(const Expr& members, const Expr& set, Premises& premises) {
  if (is_call(members, "List")) {
    return std::ranges::all_of(members.operands(),
                               [&](const Expr& one) { return add_membership(one, set, premises); });
  }
  const bool is_whole = set == syntax::symbol("Integers");
  if (members.kind() != Kind::symbol || (!is_whole && set != syntax::symbol("Reals"))) return false;
  premises.conditions.emplace_back(members, is_whole ? Requirement::integer : Requirement::real);
  return true;
}

void add(const Expr& assumption, Premises& premises) {
  const std::span<const Expr> parts = assumption.operands();
  if (is_call(assumption, "And") || is_call(assumption, "List")) {
    for (const Expr& part : parts) add(part, premises);
    return;
  }
  for (const auto& [name, sign, requirement] : comparisons) {
    if (is_call(assumption, name) && parts.size() == 2) {
      const Expr difference = syntax::number(sign) * parts[0] + syntax::number(-sign) * parts[1];
      premises.conditions.emplace_back(dominant_part(difference), requirement);
      return;
    }
  }
  if (!is_call(assumption, "Element") || parts.size() != 2 ||
      !add_membership(parts[0], parts[1], premises)) {
    throw syntax::Error("cannot read the assumption '" + print(assumption) +
                        "'; write a comparison, Element[a, Reals] or Element[n, Integers]");
  }
}

}  // namespace

Expr Premises::with_replacements(Expr expr) const {
  for (const auto& [parameter, value] : replacements) expr = substitute(expr, parameter, value);
  return expr;
}

Premises read_premises(std::span<const Expr> assumptions, const Expr& variable) {
  Premises premises;
  for (const Expr& assumption : assumptions) {
    add(assumption, premises);
    for (std::string& name : free_symbols(assumption))
      premises.real_symbols.insert(std::move(name));
  }
  for (auto& [expr, requirement] : premises.conditions) {
    if (requirement != Requirement::zero) continue;
    if (const auto solution = solved(premises.with_replacements(expr), variable)) {
      premises.replacements.push_back(*solution);
      expr = solution->first;
      requirement = Requirement::real;
    }
  }
  return premises;
}

}  // namespace primitiva::verifier
