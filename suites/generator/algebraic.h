// Random products of powers of polynomials.
#pragma once

#include "suites/generator/candidate.h"
#include "suites/generator/dice.h"

namespace primitiva::suites::generator {

/// Each sets `has_closed_form` as `Singularities::has_closed_form` decides.
Candidate linear_integrand(Dice& dice);
Candidate binomial_integrand(Dice& dice);
Candidate quadratic_integrand(Dice& dice);
Candidate rational_integrand(Dice& dice);

}  // namespace primitiva::suites::generator
