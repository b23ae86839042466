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
  /// The problem's file and line, if known.
  std::string place;
  /// Lines that show why: the error, or the answer with its counterexample.
  std::vector<std::string> cause;
};

/// A failure that a busy machine may have caused.
struct Suspect {
  /// In the run's results.
  std::size_t index = 0;
  /// Whether the system or the verifier ran out of time. Otherwise the system was only slower.
  bool ran_out_of_time = false;
};

struct Gate {
  /// The gate passes if this is empty.
  std::vector<Change> failures;
  std::vector<Change> improvements;
  std::vector<Suspect> suspects;
  /// The systems whose results can fail the gate, and those whose results cannot.
  std::vector<std::string> judged;
  std::vector<std::string> spectators;
};

struct GateOptions {
  /// The ids that the suites hold and a filter or another shard left out: these are not missing.
  /// If they are not known, nothing is missing from a filtered run or a shard.
  std::optional<std::set<std::string>> left_out;
  /// Fail a problem whose time grew by more than this factor and by more than a millisecond.
  std::optional<double> time_factor;
  /// Systems to judge although they are spectators by default.
  std::set<std::string> also_judged;
};

/// Fails on each refuted or unreadable answer, error and crash. Maxima, FriCAS, Giac and SymPy are
/// spectators by default.
Gate check_run(const Run& run, const GateOptions& options = {});

/// Fails on each lost grade or verdict, larger answer and missing problem, for the systems of
/// `run`. A system that the baseline holds is no spectator. A result that the baseline lacks is
/// judged as by `check_run`.
Gate compare_runs(const Run& baseline, const Run& run, const GateOptions& options = {});

/// A sentence or two on which systems were judged.
std::string describe_scope(const Gate& gate);

Table change_table(std::string title, const std::vector<Change>& changes);

}  // namespace primitiva::reports
