#include "suites/batch.h"

#include <map>

#include "suites/systems/system.h"

namespace primitiva::suites {

using reports::Result;

Batch::Batch(const std::vector<reports::Problem>& problems, const std::vector<std::string>& systems)
    : problems_(problems), systems_(systems), results_(problems.size() * systems.size()) {}

void Batch::adopt(std::vector<Result> earlier) {
  std::map<std::pair<std::string, std::string>, Result*> by_key;
  for (Result& result : earlier) by_key[{result.problem.id, result.system}] = &result;
  for (std::size_t i = 0; i < results_.size(); ++i) {
    const reports::Problem& problem = problems_[i / systems_.size()];
    const auto found = by_key.find({problem.id, system_name(systems_[i % systems_.size()])});
    if (found == by_key.end() || found->second->problem != problem) continue;
    results_[i] = std::move(*found->second);
    results_[i].problem.listing = problem.listing;
    ++done_;
  }
}

int Batch::run(const RunnerOptions& options, Journal& journal,
               const std::function<void()>& progress) {
  std::vector<Task> tasks;
  std::vector<std::size_t> positions;
  for (std::size_t system = 0; system < systems_.size(); ++system) {
    for (std::size_t problem = 0; problem < problems_.size(); ++problem) {
      const std::size_t position = problem * systems_.size() + system;
      if (!results_[position].system.empty()) continue;
      tasks.push_back({&problems_[problem], systems_[system]});
      positions.push_back(position);
    }
  }
  return run_tasks(tasks, options, [&](std::size_t task, Result result) {
    journal.append(result);
    results_[positions[task]] = std::move(result);
    ++done_;
    progress();
  });
}

std::vector<Result> Batch::take_results() { return std::move(results_); }

}  // namespace primitiva::suites
