// A text file with an integrand on each line.
#pragma once

#include <filesystem>
#include <string>

#include "suites/suite.h"

namespace primitiva::suites {

/// A line holds an integrand in x, or a whole integral that names its variable; `#` starts a
/// comment. Throws `NotASuite` if most lines are no formulas.
SuiteText read_text_suite(const std::string& text, const std::filesystem::path& file,
                          Diagnostics& diagnostics);

}  // namespace primitiva::suites
