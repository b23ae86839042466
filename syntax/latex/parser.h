// The grammar of formulas in LaTeX.
#pragma once

#include "syntax/latex/tokens.h"
#include "syntax/reader.h"

namespace primitiva::syntax::latex {

enum class Count : std::uint8_t { one, several };

/// Several formulas have commas between them. The tokens are of `text`, which messages quote.
std::vector<Expr> parse_formulas(std::string_view text, Tokens tokens, const Reading& reading,
                                 std::vector<std::string>* notes, Count count);

}  // namespace primitiva::syntax::latex
