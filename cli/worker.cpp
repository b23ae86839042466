#include "suites/worker.h"

#include "cli/commands.h"
#include "reports/results_json.h"
#include "suites/systems/registry.h"

namespace primitiva::cli {

int worker_command(Arguments& arguments) {
  std::string system;
  std::string settings_text;
  arguments.add("SYSTEM", system, "This command is for `run` alone, and may change in any release");
  arguments.required();
  arguments.add("SETTINGS", settings_text, "As JSON");
  arguments.required();
  arguments.parse();
  const reports::Settings settings = reports::parse_settings(settings_text);
  suites::serve_runner([&] { return suites::open_system(system, settings); }, settings);
  return exit_success;
}

}  // namespace primitiva::cli
