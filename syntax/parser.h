// Tokens to a tree: one grammar for Wolfram syntax and for infix.
#pragma once

#include <primitiva/expr.h>

namespace primitiva::syntax {

/// With `notes`, the text is a person's: doubtful readings are noted there, and slips refused.
Expr parse_text(std::string_view text, std::vector<std::string>* notes);

}  // namespace primitiva::syntax
