// Maxima, FriCAS, Giac and SymPy, each kept alive and driven through its standard input.
#pragma once

#include <memory>
#include <string>

#include "suites/systems/system.h"

namespace primitiva::suites {

/// Throws `reports::Error`, naming the Debian package, if the program is missing.
std::unique_ptr<System> open_program(const std::string& name);

}  // namespace primitiva::suites
