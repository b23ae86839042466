#include "suites/worker.h"

#include <malloc.h>

#include "cli/commands.h"
#include "reports/results_json.h"
#include "suites/systems/registry.h"

namespace primitiva::cli {
namespace {

/// By default `malloc` returns them at once, and the next problem pays for fetching them again.
void keep_freed_pages() {
  constexpr int most_bytes_kept = 16 << 20;
  mallopt(M_TRIM_THRESHOLD, most_bytes_kept);
  mallopt(M_MMAP_THRESHOLD, most_bytes_kept);
}

}  // namespace

int worker_command(Arguments& arguments) {
  std::string system;
  std::string settings_text;
  arguments.add("SYSTEM", system, "This command is for `run` alone, and may change in any release");
  arguments.required();
  arguments.add("SETTINGS", settings_text, "As JSON");
  arguments.required();
  arguments.parse();
  keep_freed_pages();
  const reports::Settings settings = reports::parse_settings(settings_text);
  suites::serve_runner([&] { return suites::open_system(system, settings); }, settings);
  return exit_success;
}

}  // namespace primitiva::cli
