// Checks that `valid` keeps a rule's formula away from its poles.
#pragma once

#include "checker/findings.h"
#include "integrator/engine/language/rule.h"

namespace primitiva::checker {

/// Reports each denominator that can vanish, and each lower parameter of a hypergeometric function
/// that can be 0, -1, -2 and so on. Throws `Unsolvable`.
void check_denominators(const integrator::Rule& rule, Findings& findings);

}  // namespace primitiva::checker
