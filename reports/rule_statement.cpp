#include "reports/rule_statement.h"

#include <algorithm>

#include "syntax/functions.h"
#include "syntax/rebuild.h"

namespace primitiva::reports {
namespace {

using syntax::Expr;
using syntax::Kind;

/// The rule language's roots differ from these only in which root they prefer.
Expr with_plain_roots(const Expr& expr) {
  std::vector<Expr> operands;
  for (const Expr& operand : expr.operands()) operands.push_back(with_plain_roots(operand));
  if (expr.name() == "SquareRoot" && operands.size() == 1) return syntax::call("Sqrt", operands);
  if (expr.name() == "Root" && operands.size() == 2 && operands[0].name() != "Function") {
    return syntax::power(operands[0], syntax::number(1) / operands[1]);
  }
  return syntax::rebuilt_with(expr, std::move(operands));
}

bool is_mathematics(const Expr& expr) {
  const std::string& name = expr.name();
  if (expr.kind() == Kind::symbol) {
    return syntax::multiplies_bracket(name) || syntax::find_constant(name) != nullptr;
  }
  const bool is_known = expr.kind() != Kind::call || name == "Int" || name == "Subst" ||
                        syntax::is_structure_name(name) ||
                        syntax::find_function(name, expr.operands().size()) != nullptr;
  return is_known && std::ranges::all_of(expr.operands(), is_mathematics);
}

/// In rules, the variable of an integral goes without saying.
Expr with_variables(const Expr& expr) {
  std::vector<Expr> operands;
  for (const Expr& operand : expr.operands()) operands.push_back(with_variables(operand));
  if (expr.name() == "Int" && operands.size() == 1) operands.push_back(syntax::symbol("x"));
  return syntax::rebuilt_with(expr, std::move(operands));
}

/// The items of a comma-separated text. One that is no plain mathematics is left empty.
std::vector<std::string> plain_items(const std::string& text) {
  try {
    const Expr list = with_variables(with_plain_roots(syntax::parse("{" + text + "}")));
    std::vector<std::string> items;
    for (const Expr& item : list.operands()) {
      items.push_back(is_mathematics(item) ? syntax::print(item) : "");
    }
    return items;
  } catch (const syntax::Error&) {
    return {""};
  }
}

/// What follows `lead` in the clause of the conditions that starts so; or nothing.
std::string clause(const std::string& conditions, const std::string& lead) {
  const std::size_t found = ("; " + conditions).find("; " + lead);
  if (found == std::string::npos) return "";
  const std::size_t start = found + lead.size();
  return conditions.substr(start, conditions.find("; ", start) - start);
}

}  // namespace

RuleStatement plain_statement(const Rule& rule) {
  if (rule.gives.empty()) return {};
  std::string equations = clause(rule.conditions, "with ");
  for (std::size_t at = 0; (at = equations.find(" = ", at)) != std::string::npos;) {
    equations.replace(at, 3, " == ");
  }
  RuleStatement statement;
  statement.identity = plain_items("Int[" + rule.form + ", x] == " + rule.gives).at(0);
  statement.definitions = plain_items(equations);
  if (statement.identity.empty() || std::ranges::count(statement.definitions, "") > 0) return {};
  // When the engine chooses a rule is strategy, and no part of what the rule states.
  statement.conditions = plain_items(clause(rule.conditions, "valid if "));
  statement.has_more_conditions = std::erase(statement.conditions, "") > 0;
  return statement;
}

}  // namespace primitiva::reports
