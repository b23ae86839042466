// Integrals as people say them: `∫ f dx`, `f dx`, and `integrate f from 0 to 1`.
#pragma once

#include "syntax/lexer.h"
#include "syntax/reader.h"

namespace primitiva::syntax {

/// The tokens of `Int[f, x]` or `Int[f, x, a, b]` for such an integral; any others as they are.
/// Only the integral sign counts unless `reading.is_integrand`.
std::vector<Token> with_integral_as_call(std::string_view text, std::vector<Token> tokens,
                                         const Reading& reading);

}  // namespace primitiva::syntax
