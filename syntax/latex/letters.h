// What the letters of a formula stand for.
#pragma once

#include <optional>

#include "syntax/latex/tokens.h"

namespace primitiva::syntax::latex {

/// A letter with its accent, subscript and primes: `v_0`, `x_bar`, `t_prime`.
struct Name {
  std::string text;
  /// The position after it.
  std::size_t end = 0;
};

/// Nothing if no name starts there. It ends before a subscript that is a formula.
std::optional<Name> name_at(const Tokens& tokens, std::size_t first);

/// Whether an italic e is Euler's number: where it has an exponent with a letter in it, or is a
/// limit of an integral, and the formula has no upright one.
bool is_e_constant(const Tokens& tokens);
/// Whether an italic i is the imaginary unit: where it stands in the exponent of e, and the formula
/// has no upright one.
bool is_i_constant(const Tokens& tokens);

/// The position of the d in the dx of the integral whose integrand starts at `first`. It may stand
/// at either end of the integrand or in a numerator, and the d of `c + dx` is none.
std::optional<std::size_t> find_differential(const Tokens& tokens, std::size_t first);

}  // namespace primitiva::syntax::latex
