// Integrals over a period that give Bessel functions.
#pragma once

#include "definite/algebra/table.h"
#include "definite/range/pieces.h"

namespace primitiva::definite {

const std::vector<Formula>& period_integrals();

/// Over whole periods, or over half periods of an even integrand. Throws `Undecided`.
Expr over_periods(const Piece& piece, Region& region);

}  // namespace primitiva::definite
