// What a derivation tells the user: its rules and its steps.
#pragma once

#include <primitiva/integrate.h>

#include <string>
#include <vector>

#include "integrator/engine/solver.h"

namespace primitiva::integrator {

std::vector<std::string> rules_used(const Derivation& derivation);

/// Adds the whole integral after each rule that changes how it looks, with the step in words. The
/// last is the result's antiderivative. `inner_variable` is the variable of substitutions.
void record_steps(const Derivation& derivation, const syntax::Expr& variable,
                  const syntax::Expr& inner_variable, Result& result);

/// The whole integral after one rewriting of its one pending integral, with what that leaves open.
syntax::Expr state_after(const Rewrite& whole, const Rule& rule, Rewrite rewrite,
                         const syntax::Expr& variable, const syntax::Expr& inner_variable);

}  // namespace primitiva::integrator
