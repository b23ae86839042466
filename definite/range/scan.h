// A numeric search for zeros, where algebra finds none.
#pragma once

#include "definite/range/zeros.h"

namespace primitiva::definite {

/// A zero counts as exact if it is a simple fraction, or such a multiple of Pi.
void scan_for_zeros(const Expr& expr, const Interval& interval, Region& region, Zeros& zeros);

}  // namespace primitiva::definite
