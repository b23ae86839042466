// Checks a rule that runs an algorithm, one rewriting at a time.
#pragma once

#include "checker/findings.h"
#include "integrator/engine/language/rule_set.h"

namespace primitiva::checker {

/// Applies the rule to seeded variations of all the rules' examples: alone, whatever comes before
/// it, and within whole derivations. Stops at the first counterexample.
void check_rewrites(const integrator::RuleSet& rules, const integrator::Rule& rule,
                    Findings& findings);

}  // namespace primitiva::checker
