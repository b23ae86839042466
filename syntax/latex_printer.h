#pragma once

#include <primitiva/expr.h>

namespace primitiva::syntax {

/// LaTeX for a tree that is already in reading order.
std::string print_latex(const Expr& ordered);

}  // namespace primitiva::syntax
