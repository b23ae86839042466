// Multiplies an expression out over a common denominator.
#pragma once

#include <primitiva/expr.h>

namespace primitiva::suites::generator {

/// The same value as a reduced quotient of expanded polynomials in the symbols, calls, roots and
/// exponentials, whose arguments get that form too. Throws `syntax::Error` if the tree divides by
/// zero or the result would be too large to make a problem.
syntax::Expr one_fraction(const syntax::Expr& tree);

}  // namespace primitiva::suites::generator
