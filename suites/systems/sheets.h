// SymPy's polar numbers, which remember how often they have gone around the origin.
#pragma once

#include <primitiva/expr.h>

namespace primitiva::suites {

/// The same value without `ExpPolar[t]` and `LowerGamma[a, z]`. An argument `u*ExpPolar[t]` has
/// the logarithm `Log[u] + t`, so a function with a branch point at zero is continued that far.
syntax::Expr on_principal_sheet(const syntax::Expr& expr);

}  // namespace primitiva::suites
