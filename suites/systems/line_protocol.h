// Any program that speaks the line protocol of docs/comparing.md.
#pragma once

#include <memory>
#include <string>

#include "suites/systems/system.h"

namespace primitiva::suites {

/// Starts `command` through the shell, and waits for its greeting.
std::unique_ptr<System> open_line_protocol(const std::string& name, const std::string& command,
                                           const reports::Settings& settings);

}  // namespace primitiva::suites
