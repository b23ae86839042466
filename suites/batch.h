// Every problem for every system: what is left to do, and the results in suite order.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "suites/journal.h"
#include "suites/runner.h"

namespace primitiva::suites {

class Batch {
 public:
  /// Keeps references to both lists.
  Batch(const std::vector<reports::Problem>& problems, const std::vector<std::string>& systems);

  /// Takes over those of the earlier results that are for the same problem and system.
  void adopt(std::vector<reports::Result> earlier);
  /// Works out the rest, calling `progress` after each result. Returns as `run_tasks` does.
  int run(const RunnerOptions& options, Journal& journal, const std::function<void()>& progress);

  [[nodiscard]] std::size_t done() const { return done_; }
  [[nodiscard]] std::size_t total() const { return results_.size(); }
  std::vector<reports::Result> take_results();

 private:
  const std::vector<reports::Problem>& problems_;
  const std::vector<std::string>& systems_;
  /// By problem, then by system. One with no system is still to do.
  std::vector<reports::Result> results_;
  std::size_t done_ = 0;
};

}  // namespace primitiva::suites
