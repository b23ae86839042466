// Checks that a rule's `gives` is an antiderivative of its form wherever `valid` holds.
#pragma once

#include "checker/findings.h"
#include "integrator/engine/language/rule.h"

namespace primitiva::checker {

/// Stops at the first counterexample. Throws `Unsolvable`.
void check_identity(const integrator::Rule& rule, Findings& findings);

}  // namespace primitiva::checker
