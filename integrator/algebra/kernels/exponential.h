// Powers with the variable in their exponent.
#pragma once

#include "integrator/algebra/terms/base.h"

namespace primitiva::integrator {

/// radix^exponent. Multiples of logarithms leave the exponent as powers.
Term exponential(const Sum& radix, const Sum& exponent);
/// The same with the radix `E`.
Term exponential(const Sum& exponent);

bool is_natural(const Sum& radix);

/// The u with Exp(u) equal to this power of an exponential.
Term logarithm_of_exponential(const Factor& factor);

}  // namespace primitiva::integrator
