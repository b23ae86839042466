#include <filesystem>

#include "cli/commands.h"
#include "cli/reporting.h"
#include "reports/results_json.h"
#include "reports/text_file.h"

namespace primitiva::cli {
namespace {

/// Keeps the results of the chosen problems, and returns the ids of the others.
std::set<std::string> keep_chosen(reports::Run& run, const suites::Filter& filter) {
  std::set<std::string> left_out;
  std::vector<reports::Problem> problems;
  for (const reports::Result& result : run.results) {
    if (left_out.insert(result.problem.id).second) problems.push_back(result.problem);
  }
  for (const reports::Problem& problem : suites::select(std::move(problems), filter, run.results)) {
    left_out.erase(problem.id);
  }
  std::erase_if(run.results, [&](const reports::Result& result) {
    return left_out.contains(result.problem.id);
  });
  return left_out;
}

}  // namespace

int report_command(Arguments& arguments) {
  std::string file = "reports/latest";
  arguments.add("RESULTS", file, "A results.json or its folder (default: reports/latest)");
  Reporting reporting(arguments, "For the reports (default: beside the results)");
  FilterOptions filter_options(arguments, "Only problems on which some system has this grade");
  arguments.examples({"report reports/latest/results.json",
                      "report --grade B --grade C --out weak-answers",
                      "report --save-baseline baseline.json"});
  arguments.parse();
  reporting.prepare();

  std::vector<std::string> notices;
  reports::Run run = reports::read_run(file, notices);
  tell(notices, "note: ");
  if (reporting.out.empty()) {
    reporting.out = std::filesystem::is_directory(file)
                        ? file
                        : std::filesystem::absolute(file).parent_path().string();
  }
  const bool was_partial = reports::is_partial(run);
  std::set<std::string> left_out = keep_chosen(run, filter_options.filter());
  run.is_filtered = run.is_filtered || !left_out.empty();
  // What the run itself left out is not known here.
  if (!was_partial) reporting.leave_out(std::move(left_out));
  if (run.results.empty()) throw reports::Error(file + ": no result is left to report");
  return reporting.finish(run);
}

}  // namespace primitiva::cli
