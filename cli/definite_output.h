// How `integrate` shows a definite integral.
#pragma once

#include <primitiva/definite.h>

#include "syntax/reader.h"

namespace primitiva::cli {

/// The line for standard output. It is empty if nothing is known.
std::string definite_line(const definite::Result& result, syntax::Format format);
/// The lines for standard error. With JSON, only the reason why there is no exact value.
std::vector<std::string> definite_remarks(const definite::Result& result, syntax::Format format,
                                          bool is_json);
std::string definite_json(const syntax::TypedInput& input, const definite::Result& result,
                          double seconds);

}  // namespace primitiva::cli
