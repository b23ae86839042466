// A text file with an integrand on each line.
#pragma once

#include <filesystem>
#include <string>

#include "suites/suite.h"

namespace primitiva::suites {

/// A line holds an integrand in x, or a whole integral that names its variable; `#` starts a
/// comment. A bad line adds to the errors.
SuiteText read_text_suite(const std::string& text, const std::filesystem::path& file,
                          Diagnostics& diagnostics);

}  // namespace primitiva::suites
