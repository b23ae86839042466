// Steps that cancel the jumps of an antiderivative.
#pragma once

#include "indefinite/real/line.h"

namespace primitiva::indefinite {

/// The estimated jump at a cut: zero if there is none, and nothing where it does not matter, as at
/// a pole or at the end of the cells that count.
std::optional<Complex> jump_at(Values& antiderivative, const Line& line, std::size_t cut);

/// Adds multiples of Sign for single jumps, and polynomials or exponentials in Floor for those that
/// recur. A jump that has no exact place or size stays.
Expr glued(const Expr& antiderivative, const Line& line, Region& region);

}  // namespace primitiva::indefinite
