// Sums, products and powers as Mathematica evaluates them. The trees that result serve only to be
// counted: they are not in the normal form, and hold complex numbers as `Complex[p, q]`.
#pragma once

#include <primitiva/expr.h>

namespace primitiva::syntax {

/// The operands of each must be evaluated already.
Expr evaluated_sum(std::span<const Expr> terms);
Expr evaluated_product(std::span<const Expr> factors);
Expr evaluated_power(const Expr& base, const Expr& exponent);

}  // namespace primitiva::syntax
