#include <algorithm>
#include <array>
#include <iomanip>
#include <iostream>

#include "cli/commands.h"
#include "reports/text.h"
#include "reports/text_file.h"

namespace primitiva::cli {
namespace {

struct Command {
  /// One word or two.
  std::string_view name;
  /// Empty for a command that the help leaves out.
  std::string_view summary;
  int (*run)(Arguments&);
};

constexpr auto commands = std::to_array<Command>({
    {"integrate", "Find an antiderivative", integrate_command},
    {"verify", "Decide whether an expression is an antiderivative of another", verify_command},
    {"leaf-size", "Count the leaves of an expression", leaf_size_command},
    {"run", "Grade integrators on suites of problems, and write the reports", run_command},
    {"report", "Rebuild the reports from a run's results", report_command},
    {"merge", "Join the results of shards or of separate runs", merge_command},
    {"import", "Print a suite of any format as a JSON suite", import_command},
    {"generate", "Print a JSON suite of seeded random integrands", generate_command},
    {"rules list", "List the integration rules", rules_list_command},
    {"rules show", "Show rules with their conditions and sources", rules_show_command},
    {"rules check", "Check the rules: identities, conditions and examples", rules_check_command},
    {"rules catalogue", "Print all the rules as Markdown", rules_catalogue_command},
    {"worker", "", worker_command},
});

/// Lists the commands whose name starts with `group`.
void print_help(std::ostream& out, std::string_view group) {
  out << "Primitiva: a rule-based symbolic integrator, a verifier, and a harness for test suites.\n"
         "Usage: primitiva COMMAND [ARGUMENTS]\n\nCommands:\n";
  for (const Command& command : commands) {
    if (command.summary.empty() || !command.name.starts_with(group)) continue;
    out << "  " << std::left << std::setw(17) << command.name << command.summary << '\n';
  }
  out << "\nExamples:\n"
         "  primitiva integrate 'x*sqrt(1+x)'\n"
         "  primitiva verify '1/(1+x^2)' 'atan(x)'\n"
         "  primitiva run problems.json --system primitiva --system maxima\n"
         "  primitiva rules list\n"
         "  primitiva COMMAND --help\n"
         "  primitiva --version\n\n"
         "Exit status: 0 success; 1 no antiderivative, not verified, or gate failed; 2 bad "
         "input.\n";
}

int dispatch(std::vector<std::string> words) {
  if (!words.empty() && words[0] == "help") {
    words.erase(words.begin());
    words.emplace_back("--help");
  }
  if (!words.empty() && words[0] == "--version") {
    std::cout << "primitiva " PRIMITIVA_VERSION "\n";
    return exit_success;
  }
  const std::string group = !words.empty() && words[0] == "rules" ? "rules " : "";
  if (!group.empty()) words.erase(words.begin());
  if (words.empty() || words[0] == "--help" || words[0] == "-h") {
    print_help(words.empty() ? std::cerr : std::cout, group);
    return words.empty() ? exit_bad_input : exit_success;
  }
  const std::string name = group + words[0];
  std::vector<std::string_view> names;
  for (const Command& command : commands) {
    if (!command.summary.empty()) names.push_back(command.name);
    if (command.name != name) continue;
    Arguments arguments(name, std::string(command.summary), {words.begin() + 1, words.end()});
    return command.run(arguments);
  }
  const std::string near = reports::suggestion(name, names);
  throw reports::Error("unknown command \"" + reports::shorten(name, 60) + '"' +
                       (near.empty() ? "; see primitiva --help" : near));
}

}  // namespace
}  // namespace primitiva::cli

int main(int count, char** words) {
  namespace cli = primitiva::cli;
  try {
    const int status = cli::dispatch({words + 1, words + count});
    if (!std::cout.flush()) throw primitiva::reports::file_error("standard output", "write");
    return status;
  } catch (const cli::HelpShown&) {
    return cli::exit_success;
  } catch (const std::bad_alloc&) {
    std::cerr << "error: out of memory\n";
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
  }
  return cli::exit_bad_input;
}
