#include "cli/commands.h"
#include "reports/text_file.h"
#include "suites/formats/json_suite.h"

namespace primitiva::cli {

int import_command(Arguments& arguments) {
  std::string file;
  arguments.add("FILE", file, "A suite in any format that `run` reads");
  arguments.required();
  arguments.examples({"import 1.1.1.2.m > linear.json"});
  arguments.parse();
  if (std::filesystem::is_directory(file)) {
    throw reports::Error(file + ": this is a folder, and import takes one file");
  }
  suites::Diagnostics diagnostics;
  const std::vector<reports::Problem> problems = suites::load_problems({file}, diagnostics);
  tell(diagnostics.notices, "note: ");
  tell(diagnostics.errors, "error: ");
  if (problems.empty()) throw reports::Error("no problem could be read");
  std::cout << suites::json_suite_text(problems);
  return diagnostics.errors.empty() ? exit_success : exit_bad_input;
}

}  // namespace primitiva::cli
