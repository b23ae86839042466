// A run in the formats that other tools read. Text from suites and systems stays text in each.
#pragma once

#include <string>

#include "reports/explanation.h"
#include "reports/gate.h"
#include "reports/record.h"

namespace primitiva::reports {

/// A summary for a CI job.
std::string markdown(const Run& run, const Gate& gate);
/// One test case per result. What fails the gate is a failure; other unsolved problems are skipped.
std::string junit_xml(const Run& run, const Gate& gate);
/// One row per result.
std::string csv(const Run& run);

}  // namespace primitiva::reports
