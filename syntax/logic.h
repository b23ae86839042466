// How other systems write conditions, and the symbols that are no numbers.
#pragma once

#include <primitiva/expr.h>

namespace primitiva::syntax {

/// For a comparison, `And`, `Or`, `Not`, `Element`, or a symbol such as `Infinity` or `True`: a
/// spelling as in the table of functions, or an operator between two spaces. Otherwise empty.
std::string_view logical_spelling(const Expr& expr, Format format);

/// Whether the tree is Piecewise[{{value, condition}, ...}], with or without a default.
bool is_piecewise(const Expr& expr);
/// The value of a Piecewise where none of its conditions holds.
Expr default_of(const Expr& piecewise);

}  // namespace primitiva::syntax
