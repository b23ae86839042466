// The systems that a run can name.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "suites/systems/system.h"

namespace primitiva::suites {

/// Throws `reports::Error` for an unknown, reserved or repeated name.
void check_system_names(const std::vector<std::string>& systems);

/// Starts a system and warms it up. Throws if it cannot be used.
std::unique_ptr<System> open_system(const std::string& system, const reports::Settings& settings);

}  // namespace primitiva::suites
