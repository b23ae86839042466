// Checks of the limits and the assumptions of a definite integral. Both throw `syntax::Error`.
#pragma once

#include "definite/parameters/relations.h"

namespace primitiva::definite {

/// Also takes SymPy's and Maxima's names for infinity.
Expr checked_limit(const Expr& typed, const Expr& x);
Facts facts_about_parameters(std::vector<Expr> assumptions, const Expr& x);

}  // namespace primitiva::definite
