// The functions that have names in several systems, and their classes.
#pragma once

#include <primitiva/expr.h>

#include <limits>
#include <optional>

namespace primitiva::syntax {

/// The arity of a function such as Max.
inline constexpr std::size_t any_arity = std::numeric_limits<std::size_t>::max();

/// A spelling is a name to put before the arguments, or a pattern in which `#1` stands for the
/// first argument. It means what Wolfram's function does, and is empty where a system has none.
struct Function {
  std::string_view wolfram;
  std::size_t arity;
  FunctionClass function_class;
  std::string_view infix;
  std::string_view sympy;
  std::string_view maxima;
  std::string_view fricas;
  std::string_view giac;
  std::string_view latex;
};

std::span<const Function> all_functions();
std::span<const Function> all_constants();

/// The function of this exact Wolfram name and number of arguments, or null.
const Function* find_function(std::string_view wolfram, std::size_t arity);
/// The row of a constant such as `Pi` or `EulerGamma`, or null.
const Function* find_constant(std::string_view wolfram);

std::string_view spelling_in(Format format, const Function& function);

/// The Wolfram name for a function's name in any system and any case, with or without underscores.
std::optional<std::string_view> wolfram_name(std::string_view typed);

/// The numbers of arguments that the function of this Wolfram name takes; empty if any will do.
std::vector<std::size_t> arities(std::string_view wolfram);

/// A known name that `typed` may be a slip for.
std::optional<std::string_view> near_function_name(std::string_view typed);

/// Whether the call only holds its arguments together, as List and Less do.
bool is_structure_name(std::string_view name);
/// Whether the name is one of `Pi`, `E` and `I`.
bool is_constant_name(std::string_view name);
/// What a parameter of this name is called in trees: `E_` for `E`, since that is a constant.
std::string parameter_name(std::string_view name);
/// Whether the name is that of a Greek letter, such as `mu` or `Omega`.
bool is_greek_name(std::string_view name);
/// The name of the Greek letter with this code point, or an empty string.
std::string greek_name(char32_t letter);

/// Whether `name(u)` is a product, as in x(1+x), rather than a call.
bool multiplies_bracket(std::string_view name);

/// The names of the symbols in the tree, constants aside, sorted and each once.
std::vector<std::string> symbol_names(const Expr& expr);

}  // namespace primitiva::syntax
