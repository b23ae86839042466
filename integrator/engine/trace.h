// What a derivation tells the user: its rules and its steps.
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

/// The whole integral after one rewriting of its one pending integral, with what that leaves open.
syntax::Expr state_after(const Rewrite& whole, const Rule& rule, Rewrite rewrite,
                         const syntax::Expr& variable, const syntax::Expr& inner_variable);

}  // namespace primitiva::integrator
