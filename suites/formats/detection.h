// Tells the formats of suites apart, by a file's name and by its text.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "suites/suite.h"

namespace primitiva::suites {

/// For the end of a message on a file that could not be read whole.
inline constexpr std::string_view accepted_formats =
    "accepted formats: a JSON suite, a JSON array, JSON Lines, CSV or TSV with a column "
    "\"integrand\", text with an integrand on each line, and lists of [integrand, variable, steps, "
    "optimal] in the syntax of Mathematica, Maple, Maxima or SymPy";

/// Whether a file that is found in a folder is worth opening.
bool is_named_like_suite(const std::filesystem::path& file);

/// A bad problem adds to the errors. Throws `reports::Error` if the file as a whole is bad, and
/// `NotASuite` if it was never meant as one.
SuiteText read_suite(const std::string& text, const std::filesystem::path& file,
                     Diagnostics& diagnostics);

}  // namespace primitiva::suites
