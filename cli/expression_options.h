// Options that hold expressions, and `--parameter`, which changes how all of them are read.
#pragma once

#include <string>
#include <vector>

#include "cli/arguments.h"
#include "syntax/reader.h"

namespace primitiva::cli {

/// The values go through `syntax::parameter_letters`.
inline void add_parameter_option(Arguments& arguments, std::vector<std::string>& lists) {
  arguments.add("--parameter NAMES", lists, "Read E or I as a parameter, as in E,I");
}

inline syntax::Expr read_option(const std::string& option, const std::string& text,
                                const std::vector<std::string>& parameters) {
  try {
    return syntax::parse(text, {parameters});
  } catch (const syntax::Error& error) {
    throw syntax::Error("cannot read " + option + " '" + text + "': " + error.what());
  }
}

}  // namespace primitiva::cli
