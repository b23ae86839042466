// Meijer's G-function, which SymPy leaves in some answers.
#pragma once

#include "verifier/functions/functions.h"

namespace primitiva::verifier {

/// Operands: m, n and p, then the p upper parameters, the lower ones, and the logarithm of z.
/// Where p = q the value is the series in z within the unit circle, and that in 1/z outside it
/// as far as programs agree on that.
const Function& meijer_g();

}  // namespace primitiva::verifier
