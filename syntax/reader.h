// Reading expressions, beyond `parse`: places in errors, and input as people type it.
//
// Every reader here, `parse` too, also takes the following, and gives calls for them:
//   {a, b}  [a, b]  (a, b)    List
//   == != < <= > >=           Equal Unequal Less LessEqual Greater GreaterEqual; a chain is an And
//   && || !                   And Or Not
//   a -> b                    Rule
//   body &   #1               Function[body]   Slot[1]
//   n!                        Factorial[n]
//   f'[u]  Derivative[n][f][u]   Derivative[n, f, u], where f is a symbol
// A text with a command of LaTeX is read as LaTeX.
// `$VersionNumber` is a symbol, a call of an unknown function is kept, and (* comments *) nest.
#pragma once

#include <primitiva/expr.h>

#include <algorithm>
#include <optional>

namespace primitiva::syntax {

/// What every reader throws. `what()` holds the cause, the place, and the text with a caret.
class ReadError : public Error {
 public:
  ReadError(std::string_view text, std::size_t offset, const std::string& cause);

  /// The place, in bytes from the start of the text.
  [[nodiscard]] std::size_t offset() const { return offset_; }
  /// The cause alone, on one line.
  [[nodiscard]] const std::string& cause() const { return cause_; }

 private:
  std::size_t offset_;
  std::string cause_;
};

/// What is known of a text beyond the text.
struct Reading {
  /// Letters that stand for parameters and not for constants: `E`, `I`, `Pi`, and in LaTeX `e` and
  /// `i`. Trees hold the first three as `E_`, `I_` and `Pi_`.
  std::vector<std::string> parameters{};
  /// The name of the variable, if one was given.
  std::optional<std::string> variable{};
  /// Whether the text may say `integrate f`, `f dx` or `f from a to b`.
  bool is_integrand = false;

  [[nodiscard]] bool has_parameter(std::string_view letter) const {
    return std::ranges::count(parameters, letter) > 0;
  }
};

Expr parse(std::string_view text, const Reading& reading);

/// The letters of lists such as `E,I`. Throws `Error` for anything but a name.
std::vector<std::string> parameter_letters(const std::vector<std::string>& lists);

struct TypedInput {
  /// The expression, without a surrounding Int[...], integrate(...) or integral sign.
  Expr expr;
  /// The variable that the surrounding integral names, if there was one.
  std::optional<Expr> variable;
  /// Whole lines for the user, each starting with "note: ", "hint: " or "warning: ".
  std::vector<std::string> notes;
  /// Only from `read_integral`: none, or the lower and the upper limit.
  std::vector<Expr> limits;
  /// Only from `read_integral`: what follows `Assumptions ->`.
  std::vector<Expr> assumptions;
};

/// Reads what a person typed. Unlike `parse`, it says which of two likely readings it took, and
/// refuses an unknown function whose name is close to a known one.
TypedInput read_typed(std::string_view text, const Reading& reading = {});

/// `read_typed` for an integrand. The result always has a variable: that of the surrounding
/// integral, else `variable`, else x. Warns when it does not occur but other symbols do. Throws
/// `Error` when `variable` is no symbol or differs from that of the surrounding integral.
TypedInput read_integrand(std::string_view text, std::optional<std::string_view> variable = {});

/// `read_integrand` that also takes Integrate[f, {x, a, b}, Assumptions -> c] and
/// integrate(f, x, a, b). For `parameters`, see `Reading`.
TypedInput read_integral(std::string_view text, std::optional<std::string_view> variable = {},
                         const std::vector<std::string>& parameters = {});

}  // namespace primitiva::syntax
