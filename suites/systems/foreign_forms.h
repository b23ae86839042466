// Forms in other systems' answers that take more than a change of name.
#pragma once

#include <primitiva/expr.h>

#include <string_view>
#include <vector>

namespace primitiva::suites {

/// Like `syntax::call`, and besides:
/// - `Piecewise[{value, condition}, ...]` loses the cases that need an equation among parameters;
/// - `ExpPolar[u]` is `E^u`, exactly so at multiples of `I*Pi/2`;
/// - `LerchPhi[z, n, a]` for a small whole n is hypergeometric;
/// - `PolynomialAtRoot[{p, q}]`, of two lists of coefficients, is p at a root of q.
syntax::Expr foreign_call(std::string_view name, std::vector<syntax::Expr> arguments);

}  // namespace primitiva::suites
