// Joins runs into one.
#pragma once

#include <vector>

#include "reports/record.h"

namespace primitiva::reports {

/// Joins all the shards of a run, in any order, into what the unsharded run gives; or joins whole
/// runs of other suites or systems. Throws `Error` if a shard is missing, a result stands twice
/// or the settings differ.
Run merge_runs(std::vector<Run> runs);

}  // namespace primitiva::reports
