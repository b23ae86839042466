// E and I, which are constants here and parameters to an engineer.
#pragma once

#include "syntax/lexer.h"
#include "syntax/reader.h"

namespace primitiva::syntax {

/// Gives the letters that `reading` makes parameters their names as such. A text that spells such a
/// name itself, as an answer does, keeps its constant.
void rename_parameters(std::string_view text, std::vector<Token>& tokens, const Reading& reading);

/// Those of E and I that look like parameters, in a tree that was read with both as parameters.
std::vector<std::string> likely_parameters(const Expr& expr, const Expr& variable);

}  // namespace primitiva::syntax
