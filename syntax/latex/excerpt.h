// Finds the formula in what was pasted with it: punctuation, its number, the other side of an
// equation, and conditions.
#pragma once

#include "syntax/latex/tokens.h"

namespace primitiva::syntax::latex {

struct Excerpt {
  Tokens formula;
  /// What follows an integral, as in `, \quad a > 0`. Commas part the conditions.
  Tokens conditions;
  /// Whether the formula is the side of an equation that has an integral.
  bool is_one_side = false;
};

Excerpt excerpt_of(const Tokens& tokens);

}  // namespace primitiva::syntax::latex
