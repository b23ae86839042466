// Elementary functions of complex doubles, on Wolfram's branches, in the shape of `RoughFunction`.
#pragma once

#include "verifier/evaluation/estimate.h"

namespace primitiva::verifier::rough {

Rough sin(const Rough& u);
Rough cos(const Rough& u);
Rough sinh(const Rough& u);
Rough cosh(const Rough& u);
Rough asin(const Rough& u);
Rough acos(const Rough& u);
Rough atan(const Rough& u);
Rough asinh(const Rough& u);
Rough acosh(const Rough& u);
Rough atanh(const Rough& u);
Rough abs(const Rough& u);
Rough real_part(const Rough& u);

}  // namespace primitiva::verifier::rough
