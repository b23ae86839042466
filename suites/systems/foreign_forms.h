// Forms in other systems' answers that take more than a change of name.
#pragma once

#include <primitiva/expr.h>

#include <string_view>
#include <vector>

namespace primitiva::suites {

/// Like `syntax::call`, and besides:
/// - `Piecewise[{value, condition}, ...]` loses the cases that need an equation among parameters;
/// - `HypergeometricPFQ` takes the name of a special case, where it has one;
/// - `RealLowerGamma[a, z]` and `RealUpperGamma[a, z]` are real for a negative z too;
/// - `Dilog[u]` is `PolyLog[2, 1 - u]`;
/// - `LerchPhi[z, n, a]` for a small whole n is hypergeometric;
/// - `PolynomialAtRoot[{p, q}]`, of two lists of coefficients, is p at the greatest root of q.
syntax::Expr foreign_call(std::string_view name, std::vector<syntax::Expr> arguments);

/// SymPy's `Piecewise` with the cases for special values kept. One that is left undone has no
/// value.
syntax::Expr piecewise_with_special_cases(std::vector<syntax::Expr> arguments);

}  // namespace primitiva::suites
