// The style of a textbook.
#pragma once

#include "indefinite/trees.h"

namespace primitiva::indefinite {

/// Term by term, with each root or exponential before its bracket and the radicands as the
/// integrand has them. It differs from the antiderivative by a piecewise constant.
Expr readable(const Expr& antiderivative, const Expr& integrand, const Expr& x);

/// The integrand with its polynomial terms multiplied out where they have parameters, so that no
/// rule divides by one.
Expr with_polynomials_expanded(const Expr& integrand, const Expr& x);

/// Whether no value of a parameter can make it infinite, or move it across a cut. An antiderivative
/// for almost all values is then one for all.
bool is_entire_in_parameters(const Expr& expr, const Expr& x);

}  // namespace primitiva::indefinite
