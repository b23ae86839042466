// Matching a product against the form of a formula.
#pragma once

#include "definite/algebra/trees.h"

namespace primitiva::definite {

/// In the form, `u` stands for the variable and each other symbol for an expression free of it.
/// Gives each way to match.
std::vector<Bindings> matches(const Expr& form, const Expr& expr, const Expr& variable);

}  // namespace primitiva::definite
