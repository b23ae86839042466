// One-sided limits, and the convergence of an integral at one end. Both throw `Undecided`.
#pragma once

#include "definite/limits/expansion.h"

namespace primitiva::definite {

/// Nothing if it is established that there is no finite limit.
std::optional<Expr> limit(const Expr& expr, const Approach& approach, Region& region);

bool is_integrable(const Expr& integrand, const Approach& approach, Region& region);

}  // namespace primitiva::definite
