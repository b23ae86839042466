// The process that puts problems to one system, and grades and verifies its answers.
#pragma once

#include <functional>
#include <memory>

#include "reports/record.h"
#include "suites/systems/system.h"

namespace primitiva::suites {

/// Limits this process's memory, opens the system, and serves the runner on standard input and
/// output until the input ends.
void serve_runner(const std::function<std::unique_ptr<System>()>& open,
                  const reports::Settings& settings);

}  // namespace primitiva::suites
