#include "reports/exports.h"

#include <algorithm>
#include <map>

#include "reports/explanation.h"
#include "reports/summary.h"
#include "reports/text.h"

namespace primitiva::reports {
namespace {

// GitHub refuses a job summary above 1 MiB.
constexpr std::size_t markdown_row_limit = 400;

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

std::string markdown_table(const Table& table, const std::string& level = "##") {
  if (table.rows.empty()) return "";
  std::string text =
      "\n" + level + " " + markdown_text(table.title) + "\n\n" + markdown_row(table.headings);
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

std::string markdown_failures(const Gate& gate) {
  Table table = change_table("Failures", gate.failures);
  table.headings.insert(table.headings.end(), {"cause", "place"});
  table.text_columns = table.headings.size();
  for (std::size_t i = 0; i < table.rows.size(); ++i) {
    const Change& failure = gate.failures[i];
    table.rows[i].insert(table.rows[i].end(), {join(failure.cause, "; "), failure.place});
  }
  return markdown_table(table);
}

std::string markdown_suites(const Run& run) {
  std::vector<Table> folders = folder_tables(run);
  if (folders.empty()) return "";
  if (folders.size() == 1) {
    folders[0].title = "Suites";
    return markdown_table(folders[0]);
  }
  std::string text = "\n## Suites\n";
  for (const Table& folder : folders) text += markdown_table(folder, "###");
  return text;
}

std::string xml_text(std::string_view value) {
  static const std::map<char, std::string_view> entities{
      {'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}, {'\n', "&#10;"}};
  std::string text;
  for (const char letter : printable(value)) {
    const auto entity = entities.find(letter);
    text += entity == entities.end() ? std::string_view(&letter, 1) : entity->second;
  }
  return text;
}

std::string xml_attribute(std::string_view name, std::string_view value) {
  return " " + std::string(name) + "=\"" + xml_text(value) + '"';
}

/// A `failure` or `skipped` element. Some CI services show its attribute, and GitLab its text.
std::string junit_remark(const std::string& element, const std::string& message,
                         const Problem& problem, const std::vector<std::string>& cause) {
  std::vector<std::string> lines{message};
  if (!problem.integrand.empty()) lines.push_back("integrand: " + statement_of(problem));
  lines.insert(lines.end(), cause.begin(), cause.end());
  if (!problem.listing.file.empty()) lines.push_back("in " + file_and_line(problem));
  return "<" + element + xml_attribute("message", message) + ">" + xml_text(join(lines, "\n")) +
         "</" + element + ">";
}

/// All that the gate holds against one result.
struct Charge {
  std::string message;
  std::vector<std::string> cause;
};

struct TestCounts {
  std::size_t tests = 0;
  std::size_t failures = 0;
  std::size_t skipped = 0;
  double seconds = 0;
};

std::string xml_attributes(const TestCounts& counts) {
  return xml_attribute("tests", std::to_string(counts.tests)) +
         xml_attribute("failures", std::to_string(counts.failures)) + xml_attribute("errors", "0") +
         xml_attribute("skipped", std::to_string(counts.skipped)) +
         xml_attribute("time", fixed(counts.seconds, 6));
}

class JunitDocument {
 public:
  /// `charge` is null for a result that passes the gate.
  void add_case(const Result& result, const Charge* charge) {
    const Problem& problem = result.problem;
    const std::string suite_name = result.system + "." + problem.suite;
    auto& [cases, counts] = suites_[suite_name];
    const bool is_skipped = charge == nullptr && result.grade >= Grade::f;
    for (TestCounts* sum : {&counts, &totals_}) {
      ++sum->tests;
      sum->failures += charge != nullptr ? 1 : 0;
      sum->skipped += is_skipped ? 1 : 0;
      sum->seconds += result.seconds.value_or(0);
    }
    cases +=
        "<testcase" + xml_attribute("classname", suite_name) + xml_attribute("name", problem.id);
    if (!problem.listing.file.empty()) cases += xml_attribute("file", problem.listing.file);
    cases += xml_attribute("time", fixed(result.seconds.value_or(0), 6)) + ">";
    if (charge != nullptr)
      cases += junit_remark("failure", charge->message, problem, charge->cause);
    if (is_skipped) {
      const std::string message = std::string(name(result.grade)) + ": " + result.message;
      cases += junit_remark("skipped", message, problem,
                            is_refuted(result) ? explain(result) : std::vector<std::string>());
    }
    cases += "</testcase>\n";
  }

  [[nodiscard]] std::string text() const {
    std::string text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    text += "<testsuites" + xml_attributes(totals_) + ">\n";
    for (const auto& [name, suite] : suites_) {
      text += "<testsuite" + xml_attribute("name", name) + xml_attributes(suite.counts) + ">\n" +
              suite.cases + "</testsuite>\n";
    }
    return text + "</testsuites>\n";
  }

 private:
  struct Suite {
    std::string cases;
    TestCounts counts;
  };

  std::map<std::string, Suite> suites_;
  TestCounts totals_;
};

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

}  // namespace

std::string markdown(const Run& run, const Gate& gate) {
  return std::string("# Integration results\n\nThe gate ") +
         (gate.failures.empty() ? "passed" : "**failed**") + ". " +
         markdown_text(describe_scope(gate)) + "\n\n" + markdown_text(describe_setup(run)) + ".\n" +
         markdown_failures(gate) + markdown_table(change_table("Improvements", gate.improvements)) +
         markdown_table(totals_table(run)) + markdown_table(open_problem_table(run)) +
         markdown_table(speed_table(run)) + markdown_suites(run);
}

std::string junit_xml(const Run& run, const Gate& gate) {
  std::map<std::pair<std::string, std::string>, Charge> charges;
  for (const Change& change : gate.failures) {
    auto& [message, cause] = charges[{change.id, change.system}];
    message += (message.empty() ? "" : "; ") + change.what;
    if (!change.before.empty()) message += "; before: " + change.before;
    if (!change.after.empty()) message += "; now: " + change.after;
    cause.insert(cause.end(), change.cause.begin(), change.cause.end());
  }
  JunitDocument document;
  for (const Result& result : run.results) {
    const auto charge = charges.extract({result.problem.id, result.system});
    document.add_case(result, charge ? &charge.mapped() : nullptr);
  }
  for (const auto& [key, charge] : charges) {
    Result missing;
    missing.problem.id = key.first;
    missing.problem.suite = "missing";
    missing.system = key.second;
    document.add_case(missing, &charge);
  }
  return document.text();
}

std::string csv(const Run& run) {
  std::string text =
      "id,suite,system,integrand,variable,antiderivative,grade,verdict,leaf_size,"
      "optimal_leaf_size,seconds,rules,message,no_closed_form,file,line,lower,upper,assume\r\n";
  for (const Result& result : run.results) {
    const Problem& problem = result.problem;
    const Range range = problem.range.value_or(Range());
    const std::vector<std::string> cells{
        csv_text(problem.id),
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
        csv_text(result.message),
        problem.reference.no_closed_form ? "true" : "false",
        csv_text(problem.listing.file),
        problem.listing.file.empty() ? "" : csv_count(problem.listing.line),
        csv_text(range.lower),
        csv_text(range.upper),
        csv_text(join(range.assumptions, " && "))};
    text += join(cells, ",") + "\r\n";
  }
  return text;
}

}  // namespace primitiva::reports
