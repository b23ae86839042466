#include "syntax/written_call.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "syntax/functions.h"
#include "syntax/numbers.h"

namespace primitiva::syntax {
namespace {

bool is_call(const Expr& expr, std::string_view name, std::size_t arity) {
  return expr.kind() == Kind::call && expr.name() == name && expr.operands().size() == arity;
}

void require_arity(const WrittenCall& written, const std::vector<std::size_t>& counts) {
  if (counts.empty() || std::ranges::count(counts, written.arguments.size()) > 0) return;
  std::string expected = std::to_string(counts[0]);
  if (counts.size() > 1) expected += " or " + std::to_string(counts[1]);
  throw Error(std::string(written.name) + " takes " + expected +
              (expected == "1" ? " argument" : " arguments") + ", not " +
              std::to_string(written.arguments.size()));
}

/// The symbol of `r -> body`, `Function[r, body]` or `Lambda(r, body)`.
std::optional<Expr> bound_symbol(const Expr& function) {
  const bool binds = is_call(function, "Rule", 2) || is_call(function, "Function", 2) ||
                     is_call(function, "Lambda", 2);
  if (!binds || function.operands()[0].kind() != Kind::symbol) return std::nullopt;
  return function.operands()[0];
}

bool occurs_in_function(const Expr& expr, const Expr& name) {
  if (is_call(expr, "Function", 1)) return contains(expr, name);
  return std::ranges::any_of(expr.operands(),
                             [&](const Expr& part) { return occurs_in_function(part, name); });
}

Expr pure_function(const Expr& name, const Expr& body) {
  if (occurs_in_function(body, name)) {
    throw Error("an inner root sum cannot use the root of an outer one");
  }
  return call("Function", {substitute(body, name, call("Slot", {number(1)}))});
}

/// SymPy gives the polynomial bare: in a dummy such as `_z`, or in the summand's own symbol.
Expr polynomial_symbol(const Expr& polynomial, const Expr& summand_symbol) {
  for (const std::string& name : symbol_names(polynomial)) {
    if (name.starts_with('_')) return symbol(name);
  }
  return summand_symbol;
}

Expr root_sum(std::vector<Expr> arguments) {
  const std::optional<Expr> summand_symbol = bound_symbol(arguments[1]);
  for (Expr& argument : arguments) {
    if (const auto name = bound_symbol(argument)) {
      argument = pure_function(*name, argument.operands()[1]);
    }
  }
  if (summand_symbol && !is_call(arguments[0], "Function", 1)) {
    arguments[0] = pure_function(polynomial_symbol(arguments[0], *summand_symbol), arguments[0]);
  }
  return call("RootSum", std::move(arguments));
}

Expr hypergeometric(std::vector<Expr> arguments) {
  const std::span<const Expr> upper = arguments[0].operands();
  if (is_call(arguments[1], "List", 1)) {
    const Expr& lower = arguments[1].operands()[0];
    if (is_call(arguments[0], "List", 2)) {
      return call("Hypergeometric2F1", {upper[0], upper[1], lower, arguments[2]});
    }
    if (is_call(arguments[0], "List", 1)) {
      return call("Hypergeometric1F1", {upper[0], lower, arguments[2]});
    }
  }
  return call("HypergeometricPFQ", std::move(arguments));
}

Expr logarithm(const Expr& base, const Expr& argument) {
  return call("Log", {argument}) / call("Log", {base});
}

/// Functions that trees hold in another form.
std::optional<Expr> rewritten(std::string_view name, const WrittenCall& written) {
  const std::vector<Expr>& given = written.arguments;
  if (name == "Log2" || name == "Log10" || name == "Cbrt") {
    require_arity(written, {1});
    if (name == "Cbrt") return power(given[0], fraction(1, 3));
    return logarithm(number(name == "Log2" ? 2 : 10), given[0]);
  }
  if (name == "Power" || name == "Rational" || name == "ArcTan2") {
    require_arity(written, {2});
    if (name == "ArcTan2") return call("ArcTan", {given[1], given[0]});
    return name == "Power" ? power(given[0], given[1]) : given[0] / given[1];
  }
  if (given.size() != 2) return std::nullopt;
  if (name == "Log") {
    if (!written.round) return logarithm(given[0], given[1]);
    throw Error("systems differ on which argument is the base; write log(x)/log(b)");
  }
  if (name == "ArcTan" && written.name != name) return call("ArcTan", {given[1], given[0]});
  return std::nullopt;
}

/// The arithmetic of Mathematica's FullForm.
std::optional<Expr> full_form(const WrittenCall& written) {
  if (written.name == "Plus") return sum(written.arguments);
  if (written.name == "Times") return product(written.arguments);
  if (written.name != "Complex") return std::nullopt;
  require_arity(written, {2});
  return written.arguments[0] + written.arguments[1] * symbol("I");
}

}  // namespace

bool is_wolfram_head(std::string_view name) {
  constexpr auto heads = std::to_array<std::string_view>(
      {"Plus", "Times", "Complex", "Lambda", "Root", "Subst", "Mod", "Beta", "Expand"});
  return is_structure_name(name) || std::ranges::count(heads, name) > 0;
}

Expr interpret(WrittenCall written) {
  const std::vector<Expr>& given = written.arguments;
  if (const std::optional<Expr> arithmetic = full_form(written)) return *arithmetic;
  if (written.round && written.name == "root" && given.size() == 2) {
    return power(given[0], number(1) / given[1]);
  }
  const std::optional<std::string_view> name = wolfram_name(written.name);
  if (!name) return call(written.name, std::move(written.arguments));
  if (const std::optional<Expr> other_form = rewritten(*name, written)) return *other_form;
  // SymPy may name the polynomial's symbol in a third argument.
  if (name == "RootSum" && given.size() == 3 && bound_symbol(given[1]) == given[2]) {
    written.arguments.pop_back();
  }
  if (name == "Int") return call("Int", std::move(written.arguments));
  require_arity(written, arities(*name));
  if (name == "RootSum") return root_sum(std::move(written.arguments));
  if (name == "HypergeometricPFQ") return hypergeometric(std::move(written.arguments));
  return call(*name, std::move(written.arguments));
}

std::string_view reading_note(const WrittenCall& written) {
  if (wolfram_name(written.name) == "Cbrt" || written.name == "root") {
    return "roots are principal roots, which are not real for a negative number";
  }
  if (written.name == "gamma") return "gamma is the function; a product needs a *";
  if (written.name == "zeta") return "zeta is the function; a product needs a *";
  if (written.round && written.name.starts_with("Elliptic")) {
    return "elliptic integrals take the amplitude and the parameter m = k^2, unlike Maple's";
  }
  return {};
}

}  // namespace primitiva::syntax
