// Recognises the positive constants, which Mathematica takes out of radicals.
#pragma once

#include <primitiva/expr.h>

namespace primitiva::syntax {

/// Whether a real formula in numbers, `Pi`, `E` and `Log` is positive in floating point. That is
/// good enough to count leaves, and for nothing else.
bool is_positive_constant(const Expr& expr);

}  // namespace primitiva::syntax
