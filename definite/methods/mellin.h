// Integrals that a change of variable turns into Mellin transforms.
#pragma once

#include "definite/algebra/table.h"
#include "definite/range/pieces.h"

namespace primitiva::definite {

const std::vector<Formula>& mellin_transforms();

/// The integral must be known to converge. Throws `Undecided`.
Expr by_mellin_transform(const Piece& piece, Region& region);

}  // namespace primitiva::definite
