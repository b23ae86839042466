// Tokens to a tree: one grammar for Wolfram syntax and for infix.
#pragma once

#include "syntax/reader.h"

namespace primitiva::syntax {

/// With `notes`, the text is a person's: doubtful readings are noted there, and slips refused.
Expr parse_text(std::string_view text, const Reading& reading, std::vector<std::string>* notes);

/// Reads 12, 1/2, 0.25 and 2.5e-3 exactly.
Expr exact_number(const std::string& text);

}  // namespace primitiva::syntax
