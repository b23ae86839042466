// From an expression tree to a sum of terms.
#pragma once

#include <primitiva/expr.h>

#include <string>
#include <string_view>
#include <vector>

#include "integrator/algebra/terms/sum.h"

namespace primitiva::integrator {

/// The sorted names of the symbols in the tree, other than the variable and `I`.
std::vector<std::string> parameter_names(const syntax::Expr& tree, const syntax::Expr& variable);

/// Symbols that stand for values. Any other symbol is a parameter.
using Names = ShortVector<std::pair<std::string_view, const Sum*>, 6>;

/// Products of sums stay products.
Sum from_tree(const syntax::Expr& tree, const Names& names);
Sum from_tree(const syntax::Expr& tree, const syntax::Expr& variable);

}  // namespace primitiva::integrator
