#include "reports/merge.h"

#include "cli/commands.h"
#include "cli/reporting.h"
#include "reports/results_json.h"

namespace primitiva::cli {

int merge_command(Arguments& arguments) {
  std::vector<std::string> files;
  arguments.add("RESULTS", files, "Each a results.json, or the folder that holds one");
  arguments.required();
  Reporting reporting(arguments, "For the results and reports (default: reports/latest)");
  reporting.out = "reports/latest";
  arguments.examples(
      {"merge shards/1 shards/2 shards/3 --out merged", "merge shards/* --baseline baseline.json"});
  arguments.parse();
  reporting.prepare();

  std::vector<std::string> notices;
  std::vector<reports::Run> runs;
  runs.reserve(files.size());
  for (const std::string& file : files) runs.push_back(reports::read_run(file, notices));
  tell(notices, "note: ");
  const reports::Run merged = reports::merge_runs(std::move(runs));
  reporting.write_results(merged);
  return reporting.finish(merged);
}

}  // namespace primitiva::cli
