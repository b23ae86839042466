#include "suites/remeasure.h"

#include <algorithm>

#include "suites/systems/system.h"

namespace primitiva::suites {
namespace {

using reports::Result;

// A disturbance only ever adds time, so the least of several times is the true one.
constexpr int rounds_for_slowness = 4;
// Each try of a problem that truly hangs costs a whole time limit.
constexpr int rounds_for_timeouts = 2;
// A new worker's first try runs with cold caches, which the baseline's did not.
constexpr int tries_in_a_row = 2;

void keep_better(Result& kept, Result fresh, const reports::Suspect& suspect) {
  if (suspect.ran_out_of_time) {
    if (!reports::ran_out_of_time(fresh)) kept = std::move(fresh);
  } else if (fresh.outcome == kept.outcome) {
    kept.seconds = std::min(kept.seconds, fresh.seconds);
  }
}

}  // namespace

int remeasure(reports::Run& run, const std::vector<std::string>& systems, RunnerOptions options,
              const std::function<std::vector<reports::Suspect>()>& find_suspects) {
  // Our own workers are part of the load.
  options.jobs = std::max<std::size_t>(options.jobs / 2, 1);
  options.settings.processor_time = true;
  for (int round = 0; round < rounds_for_slowness; ++round) {
    const std::vector<reports::Suspect> suspects = find_suspects();
    std::vector<Task> tasks;
    std::vector<reports::Suspect> suspect_of_task;
    for (const std::string& system : systems) {
      for (const reports::Suspect& suspect : suspects) {
        const Result& result = run.results[suspect.index];
        if (result.system != system_name(system)) continue;
        if (suspect.ran_out_of_time && round >= rounds_for_timeouts) continue;
        const std::size_t tries = suspect.ran_out_of_time ? 1 : tries_in_a_row;
        tasks.insert(tasks.end(), tries, {&result.problem, system});
        suspect_of_task.insert(suspect_of_task.end(), tries, suspect);
      }
    }
    if (tasks.empty()) break;
    const int signal = run_tasks(tasks, options, [&](std::size_t task, Result fresh) {
      const reports::Suspect& suspect = suspect_of_task[task];
      keep_better(run.results[suspect.index], std::move(fresh), suspect);
    });
    if (signal != 0) return signal;
  }
  return 0;
}

}  // namespace primitiva::suites
