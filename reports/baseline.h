// Renews a stored baseline without losing what a run did not cover.
#pragma once

#include <filesystem>

#include "reports/record.h"

namespace primitiva::reports {

/// The run's results, and those of `earlier` that it does not cover: all others after a filter or
/// a shard, and else those of other systems. A run without verdicts keeps those of unchanged
/// answers.
Run renewed_baseline(const Run& earlier, const Run& run);

/// Renews the baseline in `file`, or starts one from `fallback` if there is none. Several shards
/// may do so at once. Throws `Error`.
void save_baseline(const std::filesystem::path& file, const Run& run, const Run& fallback);

}  // namespace primitiva::reports
