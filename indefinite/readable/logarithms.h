// Logarithms and inverse hyperbolic tangents as a textbook has them.
#pragma once

#include "indefinite/trees.h"

namespace primitiva::indefinite {

/// A form of ArcTanh or ArcCoth that differs by a piecewise constant: a logarithm where the
/// argument tends to 1 and so loses its digits, and else ArcTanh. Any other expression stays as it
/// is.
Expr in_usual_function(const Expr& expr, const Expr& x);

/// Splits the logarithm of a polynomial if a known one is that of a factor, so that Log[x^3 + 1]
/// does not stand beside Log[x + 1]. Any other expression stays as it is.
Expr in_known_logarithms(const Expr& expr, const std::vector<Expr>& known);

}  // namespace primitiva::indefinite
