// A run in the formats that other tools read. Text from suites and systems stays text in each.
#pragma once

#include <string>

#include "reports/gate.h"
#include "reports/record.h"

namespace primitiva::reports {

/// A summary for a CI job.
std::string markdown(const Run& run, const Gate& gate);
/// One test case per result. What fails the gate is a failure; other unsolved problems are skipped.
std::string junit_xml(const Run& run, const Gate& gate);
/// One row per result.
std::string csv(const Run& run);

/// `a = 1/2, x = 3: the integrand is ..., the derivative ...`
std::string describe(const verifier::Counterexample& counterexample);
std::string describe(const verifier::Jump& jump, const std::string& variable);

}  // namespace primitiva::reports
