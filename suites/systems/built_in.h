// The systems that run within the worker.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "suites/systems/system.h"

namespace primitiva::suites {

/// Reads all the rules and makes some first calls, which are no part of any problem's time.
void warm_up_integrator();

std::unique_ptr<System> open_primitiva(const reports::Settings& settings);
/// Answers with the suite's own reference.
std::unique_ptr<System> open_reference();

/// Copies the rules, conditions and steps.
void record_derivation(reports::Result& result, const integrator::Result& integral);

/// The statements of the rules that the results name.
std::map<std::string, reports::Rule> rules_used(const std::vector<reports::Result>& results);

}  // namespace primitiva::suites
