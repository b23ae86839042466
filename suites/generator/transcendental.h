// Random integrands of the families whose forms are in forms/.
#pragma once

#include "suites/generator/candidate.h"
#include "suites/generator/dice.h"

namespace primitiva::suites::generator {

/// Each is empty if the values drawn make the integrand zero or undefined.
Candidate trig_integrand(Dice& dice);
Candidate hyperbolic_integrand(Dice& dice);
Candidate exponential_integrand(Dice& dice);
Candidate logarithm_integrand(Dice& dice);
Candidate inverse_integrand(Dice& dice);
Candidate special_integrand(Dice& dice);

}  // namespace primitiva::suites::generator
