// Abs, Sign, Floor and their kin, on the way into the integrator and out of it.
#pragma once

#include "definite/algebra/table.h"
#include "indefinite/trees.h"

namespace primitiva::indefinite {

/// The rows of identities.table.
const std::vector<Formula>& identities();

/// Whether it has Abs, Sign, Floor, Max, Min, Piecewise or the like of the variable.
bool has_steps(const Expr& expr, const Expr& x);

/// With Sign and Floor in place of all those. It may differ at single points. Throws `Undecided`
/// for one whose argument may be complex, or whose condition is no comparison.
Expr in_signs_and_floors(const Expr& expr, const Expr& x);

/// Takes real squares out of roots: Sqrt[x^2 - x^4] is Abs[x]*Sqrt[1 - x^2]. With `by_half_angles`,
/// 1 - Cos[u] and its kin count as squares.
Expr without_roots_of_squares(const Expr& expr, const Expr& x, bool by_half_angles);

/// The way back: Abs for a sign times its argument, and Floor for the steps of an angle.
Expr with_usual_steps(const Expr& expr, const Expr& x);

}  // namespace primitiva::indefinite
