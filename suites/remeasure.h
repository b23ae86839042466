// Measures again what a busy machine may have spoilt, before the gate fails it.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "reports/gate.h"
#include "suites/runner.h"

namespace primitiva::suites {

/// Runs the problems that `find_suspects` names a few more times, and keeps in `run` the best
/// result of each. Returns as `run_tasks` does.
int remeasure(reports::Run& run, const std::vector<std::string>& systems, RunnerOptions options,
              const std::function<std::vector<reports::Suspect>()>& find_suspects);

}  // namespace primitiva::suites
