#include "suites/systems/registry.h"

#include <algorithm>
#include <array>
#include <set>

#include "reports/text.h"
#include "reports/text_file.h"
#include "suites/systems/built_in.h"
#include "suites/systems/line_protocol.h"
#include "suites/systems/programs.h"

namespace primitiva::suites {
namespace {

constexpr std::array<std::string_view, 6> known_names{"primitiva", "reference", "maxima",
                                                      "fricas",    "giac",      "sympy"};

}  // namespace

void check_system_names(const std::vector<std::string>& systems) {
  std::set<std::string> seen;
  for (const std::string& system : systems) {
    const std::string name = system_name(system);
    const bool known = std::ranges::find(known_names, name) != known_names.end();
    if (name == system && !known) {
      throw reports::Error("unknown system \"" + name +
                           "\": use primitiva, reference, maxima, fricas, giac, sympy, or "
                           "NAME=COMMAND for a program of your own" +
                           reports::suggestion(name, known_names));
    }
    if (name != system && (known || name.empty() || system.size() == name.size() + 1)) {
      throw reports::Error("\"" + system + "\" must be NAME=COMMAND, with a name of its own");
    }
    if (!seen.insert(name).second) throw reports::Error("the system " + name + " is given twice");
  }
}

std::unique_ptr<System> open_system(const std::string& system, const reports::Settings& settings) {
  check_system_names({system});
  const std::string name = system_name(system);
  if (name == "primitiva") return open_primitiva(settings);
  if (name == "reference") return open_reference();
  if (name == system) return open_program(name);
  return open_line_protocol(name, system.substr(name.size() + 1), settings);
}

}  // namespace primitiva::suites
