// Joins pairs of logarithms into one logarithm or one inverse hyperbolic tangent.
#pragma once

#include "integrator/algebra/terms/sum.h"
#include "integrator/writer/speller.h"

namespace primitiva::integrator {

/// An antiderivative of the same integrand, with a pair joined wherever that saves leaves and keeps
/// it real where both logarithms were.
Sum join_logarithms(Sum antiderivative, Speller& speller);

}  // namespace primitiva::integrator
