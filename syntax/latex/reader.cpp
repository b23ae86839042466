#include "syntax/latex/reader.h"

#include <algorithm>
#include <optional>

#include "syntax/bounds.h"
#include "syntax/functions.h"
#include "syntax/latex/excerpt.h"
#include "syntax/latex/parser.h"

namespace primitiva::syntax::latex {
namespace {

bool is_integral(const Expr& expr) {
  return expr.kind() == Kind::call && expr.name() == "Int" && expr.operands().size() == 2;
}

bool holds_call(const Expr& expr, std::string_view name) {
  return (expr.kind() == Kind::call && expr.name() == name) ||
         std::ranges::any_of(expr.operands(),
                             [&](const Expr& operand) { return holds_call(operand, name); });
}

/// The integral with a constant factor before it taken inside, if the formula is such a product.
std::optional<Expr> as_one_integral(const Expr& formula) {
  if (is_integral(formula)) return formula;
  if (formula.kind() != Kind::product) return std::nullopt;
  const auto integral = std::ranges::find_if(formula.operands(), is_integral);
  if (integral == formula.operands().end()) return std::nullopt;
  const Expr factor = formula / *integral;
  const Expr& range = integral->operands()[1];
  if (contains(factor, range.operands().empty() ? range : range.operands()[0])) return std::nullopt;
  return call("Int", {factor * integral->operands()[0], range});
}

/// They only ever narrow a problem, so those that cannot be read may be left out.
std::vector<Expr> assumptions_in(std::string_view text, const Tokens& conditions,
                                 const Reading& reading, std::vector<std::string>& notes) {
  if (conditions.size() == 1) return {};
  try {
    std::vector<Expr> facts = parse_formulas(text, conditions, reading, nullptr, Count::several);
    const auto is_plain_fact = [](const Expr& fact) {
      return fact.kind() == Kind::call &&
             (is_structure_name(fact.name()) || fact.name() == "Element") &&
             !holds_call(fact, "Re");
    };
    if (std::ranges::all_of(facts, is_plain_fact)) return facts;
  } catch (const ReadError&) {
    // The note says so.
  }
  notes.emplace_back("note: the conditions after the integral are not read");
  return {};
}

}  // namespace

bool is_latex(std::string_view text, bool is_typed) {
  const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
  if (!is_typed && !has("\\")) return false;
  if (has("(*")) return false;
  for (std::size_t at = text.find('\\'); at < text.size(); at = text.find('\\', at + 1)) {
    // Wolfram syntax has \[Alpha], and a backslash before the end of a line.
    const std::string_view rest = text.substr(at + 1);
    const std::size_t close = rest.find_first_of("]\\ ");
    const bool is_character = rest.starts_with('[') && close < rest.size() && rest[close] == ']';
    if (!is_character && !rest.starts_with('\n') && !rest.starts_with("\r\n")) return true;
  }
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  const bool has_dollars = first < text.size() && text[first] == '$' && text.rfind('$') > first;
  return is_typed && (has_dollars || has("^{") || has("_{") || has("{}_") || has("∫_"));
}

Expr read(std::string_view text, const Reading& reading, std::vector<std::string>* notes) {
  if (text.size() > max_latex_length) {
    throw ReadError(text, max_latex_length,
                    "the LaTeX is longer than " + std::to_string(max_latex_length) + " bytes");
  }
  const Excerpt excerpt = excerpt_of(tokenize(text));
  Expr formula = parse_formulas(text, excerpt.formula, reading, notes, Count::one)[0];
  if (!holds_call(formula, "Int")) return formula;
  try {
    if (notes == nullptr) {
      if (excerpt.is_one_side || excerpt.conditions.size() > 1) {
        throw Error("expected a formula alone, without an equation or conditions");
      }
      return formula;
    }
    const std::optional<Expr> integral = as_one_integral(formula);
    if (!integral || holds_call(integral->operands()[0], "Int")) {
      throw Error("expected one integral, with at most a constant factor before it");
    }
    if (excerpt.is_one_side) notes->emplace_back("note: only the side with the integral is read");
    std::vector<Expr> arguments(integral->operands().begin(), integral->operands().end());
    for (const Expr& fact : assumptions_in(text, excerpt.conditions, reading, *notes)) {
      arguments.push_back(call("Rule", {symbol("Assumptions"), fact}));
    }
    return call("Int", std::move(arguments));
  } catch (const Error& error) {
    throw ReadError(text, 0, error.what());
  }
}

}  // namespace primitiva::syntax::latex
