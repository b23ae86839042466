// Runs problems in worker processes, so that a hang or a crash costs one result.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "reports/record.h"

namespace primitiva::suites {

/// A worker reads a round of results, one a line with only the problem filled in, up to an empty
/// line. For each in turn it replies with lines that start with one of these letters.
enum class Message : char {
  /// The system is up; its version follows.
  ready = 'R',
  /// The system cannot be used; the cause follows.
  unusable = 'U',
  /// The result so far follows: with the input, before the system starts on it.
  asked = 'Q',
  /// The system has replied, and its time no longer runs.
  replied = 'P',
  /// The result so far follows: with the answer, before verification or before the steps.
  answered = 'A',
  /// The final result follows.
  done = 'D',
  /// The final result follows, and the worker must be replaced.
  spent = 'S'
};

struct RunnerOptions {
  /// Starts a worker, when followed by the system and the settings as JSON.
  std::vector<std::string> worker_command;
  reports::Settings settings;
  std::size_t jobs = 1;
  /// For starting a system, and for reading and verifying one answer. Not the system's time.
  double harness_seconds = 60;
};

struct Task {
  const reports::Problem* problem = nullptr;
  /// As `open_system` takes it.
  std::string system;
};

/// Starts the system once, and returns its version. Throws `reports::Error` if it cannot be used.
std::string check_system(const std::string& system, const RunnerOptions& options);

/// Hands each result to `finished`, with the index of its task. Workers last as long as the tasks
/// keep to one system. Returns 0, or the signal (SIGINT, SIGTERM, SIGHUP) that stopped the run.
int run_tasks(const std::vector<Task>& tasks, const RunnerOptions& options,
              const std::function<void(std::size_t, reports::Result)>& finished);

}  // namespace primitiva::suites
