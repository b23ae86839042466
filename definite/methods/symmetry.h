// Folding a range about its middle.
#pragma once

#include "definite/range/pieces.h"

namespace primitiva::definite {

/// Half of the range, with the sum of the integrand at mirror points. The integral is the same if
/// it converges. Throws `Undecided` for a half line, and where folding simplifies nothing.
Piece folded(const Piece& piece, Region& region);

}  // namespace primitiva::definite
