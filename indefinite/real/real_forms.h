// Logarithms and their kin, in forms that are real.
#pragma once

#include "indefinite/real/line.h"

namespace primitiva::indefinite {

/// Replaces each call whose argument is real and leaves its real domain on some cell, and whose
/// coefficient is piecewise constant. So the derivative stays the same on the cells that count.
Expr with_real_calls(const Expr& antiderivative, const Line& line, const Relations& assumed,
                     Region& region);

}  // namespace primitiva::indefinite
