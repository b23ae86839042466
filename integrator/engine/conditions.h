// The conditions on the parameters under which an answer is defined and right.
#pragma once

#include <primitiva/expr.h>

#include <vector>

#include "integrator/engine/derivation.h"
#include "integrator/writer/writer.h"

namespace primitiva::integrator {

/// What must not vanish: denominators, what the rules took to be nonzero, what keeps a base or an
/// argument from collapsing, and 1/Gamma of the lower parameters of hypergeometric functions.
/// Throws `Refusal` where such a constant has no parameter and may be zero.
std::vector<syntax::Expr> conditions_of(const Derivation& derivation, Writer& writer);

}  // namespace primitiva::integrator
