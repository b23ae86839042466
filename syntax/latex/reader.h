// LaTeX, as pasted from a paper or a web page, to a tree.
#pragma once

#include "syntax/reader.h"

namespace primitiva::syntax::latex {

/// Whether the text has a command of LaTeX, or stands between dollars. What a person typed is also
/// LaTeX if it has a script in braces, which in Wolfram syntax would be a list.
bool is_latex(std::string_view text, bool is_typed);

/// An integral comes as a call of `Int`, with its limits and assumptions as Mathematica has them.
/// With `notes`, doubtful readings are noted there.
Expr read(std::string_view text, const Reading& reading, std::vector<std::string>* notes);

}  // namespace primitiva::syntax::latex
