#include "syntax/logic.h"

#include <algorithm>
#include <array>

#include "syntax/functions.h"

namespace primitiva::syntax {
namespace {

using enum FunctionClass;

// The columns are those of the table of functions.
// clang-format off
constexpr auto spellings = std::to_array<Function>({
  {"Equal", 2, rational, " == ", "Eq", "equal", " = ", " == ", " = "},
  {"Unequal", 2, rational, " != ", "Ne", "notequal", " ~= ", " != ", R"( \ne )"},
  {"Less", 2, rational, " < ", " < ", " < ", " < ", " < ", " < "},
  {"LessEqual", 2, rational, " <= ", " <= ", " <= ", " <= ", " <= ", R"( \le )"},
  {"Greater", 2, rational, " > ", " > ", " > ", " > ", " > ", " > "},
  {"GreaterEqual", 2, rational, " >= ", " >= ", " >= ", " >= ", " >= ", R"( \ge )"},
  {"And", any_arity, rational, " && ", "And", " and ", " and ", " and ", R"( \land )"},
  {"Or", any_arity, rational, " || ", "Or", " or ", " or ", " or ", R"( \lor )"},
  {"Not", 1, rational, "", "Not", "(not (#1))", "(not (#1))", "not", R"(\lnot)"},
  {"Element", 2, rational, "", "Contains", "featurep", "", "", R"(#1 \in #2)"},
  {"True", 0, rational, "", "True", "true", "true", "true", R"(\text{true})"},
  {"False", 0, rational, "", "False", "false", "false", "false", R"(\text{false})"},
  {"Reals", 0, rational, "", "S.Reals", "real", "", "", R"(\mathbb{R})"},
  {"Integers", 0, rational, "", "S.Integers", "integer", "", "", R"(\mathbb{Z})"},
  {"Infinity", 0, rational, "", "oo", "inf", "%plusInfinity", "inf", R"(\infty)"},
  {"Indeterminate", 0, rational, "", "nan", "und", "", "undef", R"(\text{undefined})"},
});
// clang-format on

}  // namespace

std::string_view logical_spelling(const Expr& expr, Format format) {
  const std::size_t arity = expr.operands().size();
  for (const Function& row : spellings) {
    if (row.wolfram == expr.name() && (row.arity == any_arity ? arity > 1 : row.arity == arity) &&
        (arity > 0 || expr.kind() == Kind::symbol)) {
      return spelling_in(format == Format::wolfram ? Format::infix : format, row);
    }
  }
  return {};
}

bool is_piecewise(const Expr& expr) {
  const std::span<const Expr> arguments = expr.operands();
  if (expr.name() != "Piecewise" || arguments.empty() || arguments.size() > 2) return false;
  return arguments[0].name() == "List" &&
         std::ranges::all_of(arguments[0].operands(), [](const Expr& piece) {
           return piece.name() == "List" && piece.operands().size() == 2;
         });
}

Expr default_of(const Expr& piecewise) {
  return piecewise.operands().size() > 1 ? piecewise.operands()[1] : number(0);
}

}  // namespace primitiva::syntax
