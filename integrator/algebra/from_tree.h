// From an expression tree to a sum of terms.
#pragma once

#include <primitiva/expr.h>

#include <string>
#include <vector>

#include "integrator/algebra/sum.h"

namespace primitiva::integrator {

/// The sorted names of the symbols in the tree, other than the variable and `I`.
std::vector<std::string> parameter_names(const syntax::Expr& tree, const syntax::Expr& variable);

/// Products of sums stay products. A power with the variable in its exponent is the call `Power`.
Sum from_tree(const syntax::Expr& tree, const syntax::Expr& variable);

}  // namespace primitiva::integrator
