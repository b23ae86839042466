// Decides whether a run passes, by itself or beside a baseline.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "reports/record.h"
#include "reports/summary.h"

namespace primitiva::reports {

struct Change {
  std::string id;
  std::string system;
  std::string what;
  std::string before;
  std::string after;
  std::string integrand;
};

struct Gate {
  /// The gate passes if this is empty.
  std::vector<Change> failures;
  std::vector<Change> improvements;
};

struct GateOptions {
  /// Ids that the suites hold and a filter or another shard left out: these are not missing.
  std::set<std::string> left_out;
  /// Fail a problem whose time grew by more than this factor and by more than a millisecond.
  std::optional<double> time_factor;
};

/// Fails on each refuted answer or crash of Primitiva's own.
Gate check_run(const Run& run);

/// Fails on each lost grade or verdict, larger answer and missing problem, for the systems of
/// `run`. A result that the baseline lacks is judged as by `check_run`.
Gate compare_runs(const Run& baseline, const Run& run, const GateOptions& options = {});

Table change_table(std::string title, const std::vector<Change>& changes);

}  // namespace primitiva::reports
