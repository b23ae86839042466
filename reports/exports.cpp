#include "reports/exports.h"

#include <algorithm>
#include <map>
#include <sstream>

#include "reports/summary.h"
#include "reports/text.h"

namespace primitiva::reports {
namespace {

// GitHub refuses a job summary above 1 MiB.
constexpr std::size_t markdown_row_limit = 500;

std::string markdown_text(std::string_view text) {
  constexpr std::string_view markup = "\\`*_[]<>|&~$@#!:";
  std::string result;
  for (const char letter : printable(text)) {
    if (markup.find(letter) != std::string_view::npos) result += '\\';
    result += letter == '\n' ? ' ' : letter;
  }
  return result;
}

std::string markdown_row(const std::vector<std::string>& cells) {
  std::string line = "|";
  for (const std::string& cell : cells) line += " " + markdown_text(cell) + " |";
  return line + '\n';
}

std::string markdown_table(const Table& table) {
  if (table.rows.empty()) return "";
  std::string text = "\n## " + markdown_text(table.title) + "\n\n" + markdown_row(table.headings);
  for (std::size_t i = 0; i < table.headings.size(); ++i) {
    text += i < table.text_columns ? "|---" : "|--:";
  }
  text += "|\n";
  const std::size_t shown = std::min(table.rows.size(), markdown_row_limit);
  for (std::size_t i = 0; i < shown; ++i) text += markdown_row(table.rows[i]);
  if (shown < table.rows.size()) {
    text += "\nAnd " + std::to_string(table.rows.size() - shown) + " more.\n";
  }
  return text;
}

std::string xml_attribute(std::string_view name, std::string_view value) {
  static const std::map<char, std::string_view> entities{
      {'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}, {'\n', "&#10;"}};
  std::string text = " " + std::string(name) + "=\"";
  for (const char letter : printable(value)) {
    const auto entity = entities.find(letter);
    text += entity == entities.end() ? std::string_view(&letter, 1) : entity->second;
  }
  return text + '"';
}

struct TestSuite {
  std::string cases;
  std::size_t tests = 0;
  std::size_t failures = 0;
  std::size_t skipped = 0;
};

void add_case(TestSuite& suite, const Result& result, const std::string& failure) {
  ++suite.tests;
  suite.cases += "<testcase" +
                 xml_attribute("classname", result.system + "." + result.problem.suite) +
                 xml_attribute("name", result.problem.id) +
                 xml_attribute("time", fixed(result.seconds.value_or(0), 6)) + ">";
  if (!failure.empty()) {
    ++suite.failures;
    suite.cases += "<failure" + xml_attribute("message", failure) + "/>";
  } else if (result.grade >= Grade::f) {
    ++suite.skipped;
    const std::string message = std::string(name(result.grade)) + ": " + result.message;
    suite.cases += "<skipped" + xml_attribute("message", message) + "/>";
  }
  suite.cases += "</testcase>\n";
}

/// A spreadsheet takes a cell that starts like a formula for one, unless an apostrophe leads.
std::string csv_text(std::string_view text) {
  const bool like_formula = text.find_first_of("=+-@\t") == 0;
  std::string cell = like_formula ? "\"'" : "\"";
  for (const char letter : printable(text)) cell.append(letter == '"' ? 2 : 1, letter);
  return cell + '"';
}

std::string csv_count(std::optional<std::size_t> count) {
  return count ? std::to_string(*count) : "";
}

std::string describe(const verifier::Assignment& assignment) {
  std::vector<std::string> parts;
  for (const auto& [name, value] : assignment) parts.emplace_back(name).append(" = ").append(value);
  return join(parts, ", ");
}

}  // namespace

std::string markdown(const Run& run, const Gate& gate) {
  return std::string("# Integration results\n\nThe gate ") +
         (gate.failures.empty() ? "passed" : "**failed**") + ".\n" +
         markdown_table(summary_table(run)) + markdown_table(speed_table(run)) +
         markdown_table(change_table("Failures", gate.failures)) +
         markdown_table(change_table("Improvements", gate.improvements));
}

std::string junit_xml(const Run& run, const Gate& gate) {
  std::map<std::pair<std::string, std::string>, std::string> failures;
  for (const Change& change : gate.failures) {
    std::string& message = failures[{change.id, change.system}];
    message += (message.empty() ? "" : "; ") + change.what;
    if (!change.before.empty()) message += "; before: " + change.before;
    if (!change.after.empty()) message += "; now: " + change.after;
  }
  std::map<std::string, TestSuite> suites;
  for (const Result& result : run.results) {
    const auto failure = failures.extract({result.problem.id, result.system});
    add_case(suites[result.system + "." + result.problem.suite], result,
             failure ? failure.mapped() : "");
  }
  for (const auto& [key, message] : failures) {
    Result missing;
    missing.problem.id = key.first;
    missing.problem.suite = "missing";
    missing.system = key.second;
    add_case(suites[missing.system + ".missing"], missing, message);
  }
  std::string text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n";
  for (const auto& [name, suite] : suites) {
    text += "<testsuite" + xml_attribute("name", name) +
            xml_attribute("tests", std::to_string(suite.tests)) +
            xml_attribute("failures", std::to_string(suite.failures)) +
            xml_attribute("errors", "0") + xml_attribute("skipped", std::to_string(suite.skipped)) +
            ">\n" + suite.cases + "</testsuite>\n";
  }
  return text + "</testsuites>\n";
}

std::string csv(const Run& run) {
  std::string text =
      "id,suite,system,integrand,variable,antiderivative,grade,verdict,leaf_size,"
      "optimal_leaf_size,seconds,rules,message\r\n";
  for (const Result& result : run.results) {
    const Problem& problem = result.problem;
    const std::vector<std::string> cells{csv_text(problem.id),
                                         csv_text(problem.suite),
                                         csv_text(result.system),
                                         csv_text(problem.integrand),
                                         csv_text(problem.variable),
                                         csv_text(result.antiderivative.value_or("")),
                                         std::string(name(result.grade)),
                                         result.verdict.value_or(""),
                                         csv_count(result.leaf_size),
                                         csv_count(optimal_leaf_size(problem)),
                                         result.seconds ? fixed(*result.seconds, 6) : "",
                                         csv_text(join(result.rules, " ")),
                                         csv_text(result.message)};
    text += join(cells, ",") + "\r\n";
  }
  return text;
}

std::string describe(const verifier::Counterexample& counterexample) {
  return "at " + describe(counterexample.point) + " the integrand is " + counterexample.integrand +
         " and the derivative is " + counterexample.derivative;
}

std::string describe(const verifier::Jump& jump, const std::string& variable) {
  std::ostringstream text;
  text << "jumps by " << jump.size << " at " << variable << " = " << jump.at;
  if (!jump.parameters.empty()) text << " for " << describe(jump.parameters);
  return text.str();
}

}  // namespace primitiva::reports
