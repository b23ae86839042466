// Differences with a square root, which lose their digits.
#pragma once

#include "indefinite/trees.h"

namespace primitiva::indefinite {

/// With a square root moved from above the line to below it, which turns (1 - Sqrt[1 - x^2])/x into
/// x/(1 + Sqrt[1 - x^2]). Nothing unless the new denominator is a sum of positive terms.
std::optional<Expr> with_root_below(const Expr& antiderivative, const Expr& x);

}  // namespace primitiva::indefinite
