// Appell's F1, which Arb lacks.
#pragma once

#include "verifier/functions/functions.h"

namespace primitiva::verifier {

/// Encloses AppellF1[a, b1, b2, c, x, y] on the whole cut plane. For real x or y beyond 1 the value
/// is the limit from below, as for 2F1.
void appell_f1(acb_ptr result, Balls arguments, slong precision);

}  // namespace primitiva::verifier
