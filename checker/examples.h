// Checks a rule at work among the others.
#pragma once

#include <primitiva/integrate.h>

#include <optional>

#include "checker/findings.h"
#include "integrator/engine/language/rule_set.h"

namespace primitiva::checker {

integrator::Result integral_of(const integrator::RuleSet& rules, const syntax::Expr& integrand,
                               const integrator::Options& options = {});

bool uses(const integrator::Result& result, const std::string& rule);

/// Why the integrand does not show the rule; nothing if the rule takes part in its answer, and that
/// answer and every step on the way to it verify.
std::optional<std::string> fault_in_example(const integrator::RuleSet& rules,
                                            const std::string& rule, const syntax::Expr& integrand);

/// Checks each example. If none fires the rule, looks for an integrand that does, or says why
/// there is none.
void check_examples(const integrator::RuleSet& rules, const integrator::Rule& rule,
                    Findings& findings);

}  // namespace primitiva::checker
