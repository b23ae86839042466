// Problems made by differentiating a random tree, so that each has an elementary antiderivative.
#pragma once

#include "suites/generator/candidate.h"
#include "suites/generator/dice.h"

namespace primitiva::suites::generator {

/// The expanded derivative of a tree of + - * /, Log, Exp and squares. Empty if the tree drawn
/// is constant, undefined or too large.
Candidate exp_log_integrand(Dice& dice);
/// The same over all elementary functions and roots, rewritten by identities.
Candidate elementary_integrand(Dice& dice);

}  // namespace primitiva::suites::generator
