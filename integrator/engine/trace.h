// What a derivation tells the user: its rules, its steps and the conditions on its answer.
#pragma once

#include <primitiva/integrate.h>

#include <string>
#include <vector>

#include "integrator/engine/solver.h"

namespace primitiva::integrator {

std::vector<std::string> rules_used(const Derivation& derivation);

/// The whole integral after each rule in turn. `inner_variable` is the variable of substitutions.
std::vector<Step> steps_of(const Derivation& derivation, const syntax::Expr& variable,
                           const syntax::Expr& inner_variable);

/// The constants that the value divides by, where parameters could make them vanish.
std::vector<syntax::Expr> denominators_of(const Sum& value, Writer& writer);

}  // namespace primitiva::integrator
