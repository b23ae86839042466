// The roots of polynomials, whose coefficients go from the constant one up.
#pragma once

#include <vector>

#include "verifier/evaluation/estimate.h"
#include "verifier/functions/functions.h"

namespace primitiva::verifier {

/// By Aberth's method. The first and last coefficients may not be zero.
std::vector<Complex> approximate_roots(const std::vector<Complex>& polynomial);

/// In the order of Wolfram's `Root`. Empty if the last coefficient may be zero.
std::vector<Estimate<Real>> estimate_roots(const std::vector<Estimate<Real>>& coefficients);

/// The `ArbFunction` of `polynomial_root`.
void enclose_root(acb_ptr result, Balls arguments, slong precision);

}  // namespace primitiva::verifier
