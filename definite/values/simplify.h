// Exact values in simple forms.
#pragma once

#include "definite/algebra/table.h"
#include "definite/parameters/region.h"

namespace primitiva::definite {

const std::vector<Formula>& special_values();
/// Whether one part of a condition in that table can be proved.
bool is_proved(const Expr& condition, Region& region);

/// With special values put in, and logarithms and radicals taken apart. It may narrow the region
/// to one in which their arguments keep their signs.
Expr simplified(const Expr& expr, Region& region);

}  // namespace primitiva::definite
