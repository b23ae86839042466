// CSV and TSV with a header, as spreadsheets save them.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "suites/suite.h"

namespace primitiva::suites {

/// Whether one of the first rows has a column for the integrand.
bool has_table_header(std::string_view text);

/// Cells are parted by commas, semicolons or tabs, as the header shows. Rows above the header and
/// empty rows are passed over. Throws `NotASuite` if there is no header.
SuiteText read_table_suite(const std::string& text, const std::filesystem::path& file,
                           Diagnostics& diagnostics);

}  // namespace primitiva::suites
