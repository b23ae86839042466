// Differentiation of trees, apart from the integrator's and the verifier's.
#pragma once

#include <primitiva/expr.h>

namespace primitiva::suites::generator {

/// Right on every branch. Throws `syntax::Error` for a function that it does not know.
syntax::Expr derivative(const syntax::Expr& tree, const syntax::Expr& variable);

}  // namespace primitiva::suites::generator
