// The form of Rubi's test files: `{integrand, variable, steps, optimal}` among nested comments.
#pragma once

#include <filesystem>
#include <string>

#include "suites/suite.h"

namespace primitiva::suites {

/// Splits the text into problems. What is not a problem adds to the errors and is passed over.
SuiteText read_rubi_suite(std::string text, const std::filesystem::path& file,
                          Diagnostics& diagnostics);

}  // namespace primitiva::suites
