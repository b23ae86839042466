// Sums without brackets inside brackets.
#pragma once

#include "indefinite/trees.h"

namespace primitiva::indefinite {

/// The terms, with each bracket that has the variable multiplied out. Powers of sums stay. Throws
/// `Undecided` if that makes very many.
std::vector<Expr> spread(const Expr& expr, const Expr& x);

/// The sum, with one term for all that differ by factors free of the variable.
Expr gathered(const std::vector<Expr>& terms, const Expr& x);

/// The factors that all terms share, with their common denominator, times a bracket.
Expr with_content_outside(const Expr& sum);

}  // namespace primitiva::indefinite
