// Proves that an algebraic expression cannot vanish where certain others do not.
#pragma once

#include <span>

#include "checker/trees.h"

namespace primitiva::checker {

/// True only if `value` is not zero for all x at once, whichever roots its radicals stand for,
/// wherever none of `nonzero` vanishes. False means that no proof was found.
bool cannot_vanish(const Expr& value, std::span<const Expr> nonzero);

}  // namespace primitiva::checker
