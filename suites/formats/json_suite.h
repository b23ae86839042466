// Suites in JSON: the form that suites/suite.schema.json describes, a bare array, and JSON Lines.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "suites/suite.h"

namespace primitiva::suites {

bool looks_like_json(std::string_view text);

/// A bad problem adds to the errors. Throws `reports::Error` if the file as a whole is bad.
SuiteText read_json_suite(const std::string& text, const std::filesystem::path& file,
                          Diagnostics& diagnostics);

/// The problems of one suite as JSON that reads back with the same ids.
std::string json_suite_text(const std::vector<reports::Problem>& problems);

}  // namespace primitiva::suites
