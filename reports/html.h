// The HTML report: static files that work offline, opened straight from the disk.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "reports/gate.h"
#include "reports/record.h"

namespace primitiva::reports {

/// Writes index.html and the folder report-files, on this many threads. Returns notices.
std::vector<std::string> write_html_report(const Run& run, const Gate& gate,
                                           const std::filesystem::path& folder,
                                           std::size_t threads);

/// Removes an earlier run's HTML report, which would no longer match the results beside it.
void remove_html_report(const std::filesystem::path& folder);

}  // namespace primitiva::reports
