// Random integrands near a given one.
#pragma once

#include "checker/trees.h"
#include "verifier/random.h"

namespace primitiva::checker {

/// The integrand with other coefficients, exponents or factors, or in a shifted or scaled variable.
Expr variation_of(const Expr& integrand, verifier::Random& random);

}  // namespace primitiva::checker
