// Finds out which version and build of each system a run is about to use.
#pragma once

#include <string>
#include <vector>

#include "reports/record.h"
#include "suites/runner.h"

namespace primitiva::suites {

/// Starts each system once. Throws `reports::Error` if one cannot be used.
reports::Releases find_releases(const std::vector<std::string>& systems,
                                const RunnerOptions& options);

/// Removes the results of systems that have changed or are no longer among `now`, with a notice
/// for each such system.
void drop_outdated(reports::Run& earlier, const reports::Releases& now,
                   std::vector<std::string>& notices);

}  // namespace primitiva::suites
