// The fundamental theorem of calculus, between the jumps of an antiderivative.
#pragma once

#include "definite/range/pieces.h"

namespace primitiva::definite {

/// Nothing if the antiderivative has no finite limit at an end of the piece. Throws `Undecided`.
std::optional<Expr> by_antiderivative(const Piece& piece, Region& region);

}  // namespace primitiva::definite
