// The form of Rubi's test suite, `{integrand, variable, steps, optimal}`, and its translations.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "suites/suite.h"

namespace primitiva::suites {

/// The problem with these four or five elements. Throws `reports::Error`.
Entry entry_of_list(const std::vector<std::string_view>& elements);

/// Lists in braces, among nested comments. What is not a problem adds to the errors and is passed
/// over.
SuiteText read_rubi_suite(const std::string& source, const std::filesystem::path& file,
                          Diagnostics& diagnostics);

/// Lists in square brackets, in a script for Maple, Maxima or Python. Throws `NotASuite` if the
/// script holds none.
SuiteText read_list_suite(const std::string& source, const std::filesystem::path& file,
                          Diagnostics& diagnostics);
/// Whether `read_list_suite` would find a problem.
bool holds_bracketed_problem(std::string_view text);

}  // namespace primitiva::suites
