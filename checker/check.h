// The machine check of a rule. docs/writing-rules.md says what it demands.
#pragma once

#include "checker/findings.h"
#include "integrator/engine/language/rule_set.h"

namespace primitiva::checker {

/// Checks one rule of the set. The same rules give the same findings on every run.
Findings check_rule(const integrator::RuleSet& rules, const integrator::Rule& rule);

}  // namespace primitiva::checker
