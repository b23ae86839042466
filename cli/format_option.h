// The option `--format`, for the commands that print expressions.
#pragma once

#include <primitiva/expr.h>

#include <algorithm>
#include <array>
#include <string>

#include "cli/arguments.h"
#include "reports/text.h"
#include "reports/text_file.h"

namespace primitiva::cli {

inline void add_format_option(Arguments& arguments, std::string& name) {
  arguments.add("--format NAME", name,
                "wolfram, infix, latex, sympy, maxima, fricas or giac (default: " + name + ")");
}

inline syntax::Format format_named(const std::string& name) {
  constexpr std::array<std::string_view, 7> names{"wolfram", "infix",  "latex", "sympy",
                                                  "maxima",  "fricas", "giac"};
  const auto* found = std::ranges::find(names, reports::lower_case(name));
  if (found != names.end()) return static_cast<syntax::Format>(found - names.begin());
  throw reports::Error("unknown format \"" + name +
                       "\": use wolfram, infix, latex, sympy, maxima, fricas or giac" +
                       reports::suggestion(name, names));
}

}  // namespace primitiva::cli
