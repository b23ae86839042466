// The page loads one small row per result at once, and the details of a problem only when it is
// shown. The data are scripts because a page opened from a file may not fetch anything else.
#include "reports/html.h"

#include <primitiva/expr.h>

#include <array>
#include <cstdlib>
#include <fstream>
#include <future>
#include <map>

#include "reports/explanation.h"
#include "reports/json_document.h"
#include "reports/rule_statement.h"
#include "reports/summary.h"
#include "reports/text.h"

namespace primitiva::reports {
namespace {

namespace fs = std::filesystem;
using ProblemResults = std::vector<const Result*>;

constexpr std::string_view files_folder = "report-files";
constexpr std::size_t problems_per_file = 100;
// A browser takes seconds to typeset more than this, and nobody reads it.
constexpr std::size_t longest_typeset = 6000;
// Past this a list of findings is a flood, for which the table of problems is the better tool.
constexpr std::size_t most_findings = 500;

constexpr std::string_view page =
#include "index.html.inc"
    ;
constexpr std::string_view style =
#include "report.css.inc"
    ;
constexpr std::string_view script =
#include "overview.js.inc"
#include "plots.js.inc"
#include "problem.js.inc"
#include "problems.js.inc"
#include "report.js.inc"
    ;

/// The text and its LaTeX, which is empty where there can be none.
Json formula(const std::string& text) {
  std::string latex;
  try {
    if (!text.empty() && text.size() <= longest_typeset) {
      latex = syntax::print(syntax::parse(text), syntax::Format::latex);
    }
  } catch (const syntax::Error&) {
    latex.clear();
  }
  return Json::array({text, latex});
}

Json result_details(const Result& result) {
  Json json = {{"message", result.message}, {"reason", result.verdict_reason},
               {"input", result.input},     {"output", result.output},
               {"rules", result.rules},     {"nonzero", result.nonzero}};
  if (result.antiderivative) json["answer"] = formula(*result.antiderivative);
  if (!result.conditions.empty()) json["conditions"] = join(result.conditions, ", ");
  if (result.counterexample) json["counterexample"] = describe(*result.counterexample);
  for (const verifier::Jump& jump : result.jumps) {
    json["jumps"].push_back(describe(jump, result.problem.variable));
  }
  for (const Step& step : result.steps) {
    Json state = formula(step.state);
    if (state[1] != "") state[0] = "";
    json["steps"].push_back(Json::array({step.rule, std::move(state), step.text}));
  }
  return json;
}

Json problem_details(const ProblemResults& results) {
  const Problem& problem = results[0]->problem;
  const Reference& reference = problem.reference;
  const std::optional<Range>& range = problem.range;
  const std::string over =
      range ? "{" + join(std::array{problem.variable, range->lower, range->upper}, ", ") + "}"
            : problem.variable;
  Json json = {{"integral", formula("Int[" + problem.integrand + ", " + over + "]")},
               {"integrandSize", problem.integrand_leaf_size},
               {"note", problem.listing.note}};
  if (!reference.antiderivative.empty()) {
    json["reference"] = {{"formula", formula(reference.antiderivative)},
                         {"size", reference.leaf_size},
                         {"origin", name(reference.origin)},
                         {"source", reference.source}};
  }
  if (!reference.decimal.empty()) json["decimal"] = reference.decimal;
  if (range && !range->assumptions.empty()) json["assumptions"] = join(range->assumptions, ", ");
  if (!reference.alternative.empty()) json["alternative"] = formula(reference.alternative);
  for (const Result* result : results) json["results"][result->system] = result_details(*result);
  return json;
}

std::vector<ProblemResults> by_problem(const Run& run) {
  std::vector<ProblemResults> problems;
  std::map<std::string_view, std::size_t> positions;
  for (const Result& result : run.results) {
    const auto [entry, is_new] = positions.emplace(result.problem.id, problems.size());
    if (is_new) problems.emplace_back();
    problems[entry->second].push_back(&result);
  }
  return problems;
}

Json table_json(const Table& table) {
  return {{"title", table.title},
          {"headings", table.headings},
          {"textColumns", table.text_columns},
          {"rows", table.rows}};
}

Json changes_json(const std::vector<Change>& changes) {
  Json shown = Json::array();
  for (const Change& change : std::span(changes).first(std::min(changes.size(), most_findings))) {
    shown.push_back({{"id", change.id},
                     {"system", change.system},
                     {"what", change.what},
                     {"before", change.before},
                     {"after", change.after},
                     {"place", change.place},
                     {"cause", change.cause}});
  }
  return {{"count", changes.size()}, {"shown", std::move(shown)}};
}

Json rule_json(const Rule& rule) {
  const RuleStatement statement = plain_statement(rule);
  const auto formulas = [](const std::vector<std::string>& texts) {
    Json list = Json::array();
    for (const std::string& text : texts) list.push_back(formula(text));
    return list;
  };
  return {{"identity", formula(statement.identity)},
          {"definitions", formulas(statement.definitions)},
          {"conditions", formulas(statement.conditions)},
          {"hasMoreConditions", statement.has_more_conditions},
          {"derivation", rule.derivation},
          {"source", rule.source}};
}

/// The rows of the table of problems, which `report.js` names the cells of. Files and rules go by
/// their number in the lists `files` and `ruleTable`, since a run may have 100,000 problems.
void add_problem_rows(Json& json, const Run& run, const std::vector<ProblemResults>& problems) {
  std::map<std::string, std::size_t> rule_numbers;
  for (const Json& row : json["ruleTable"]["rows"]) {
    rule_numbers.emplace(row[0].get<std::string>(), rule_numbers.size());
  }
  std::map<std::string, std::size_t> file_numbers;
  for (const auto& [file, folder] : folder_names(run)) {
    file_numbers.emplace(file, file_numbers.size());
    json["files"].push_back(Json::array({file, folder}));
  }
  Json rows = Json::array();
  for (const ProblemResults& results : problems) {
    Json cells = Json::array();
    for (const Result* result : results) {
      std::vector<std::size_t> rules;
      for (const std::string& rule : result->rules) rules.push_back(rule_numbers.at(rule));
      cells.push_back({result->system, name(result->grade), result->verdict.value_or(""),
                       outcome_words(*result), result->leaf_size.value_or(0),
                       std::lround(result->seconds.value_or(0) * 1e6), is_solved(*result) ? 1 : 0,
                       rules});
    }
    const Problem& problem = results[0]->problem;
    const Listing& listing = problem.listing;
    rows.push_back({problem.id, problem.suite, shorten(statement_of(problem), 200),
                    optimal_leaf_size(problem).value_or(0),
                    problem.reference.no_closed_form ? 1 : 0, file_numbers.at(listing.file),
                    listing.line, listing.number, std::move(cells)});
  }
  json["problems"] = std::move(rows);
}

Json index_json(const Run& run, const Gate& gate, const std::vector<ProblemResults>& problems) {
  Json json = {{"setup", describe_setup(run)},
               {"problemsPerFile", problems_per_file},
               {"scope", describe_scope(gate)},
               {"failures", changes_json(gate.failures)},
               {"improvements", changes_json(gate.improvements)},
               {"totals", table_json(totals_table(run))},
               {"openProblems", table_json(open_problem_table(run))},
               {"speed", table_json(speed_table(run))},
               {"folders", Json::array()},
               {"files", Json::array()},
               {"ruleTable", table_json(rule_table(run))},
               {"rules", Json::object()}};
  for (const Table& table : folder_tables(run)) json["folders"].push_back(table_json(table));
  for (const auto& [name, rule] : run.rules) json["rules"][name] = rule_json(rule);
  add_problem_rows(json, run, problems);
  return json;
}

void write_file(const fs::path& file, std::string_view text) {
  std::ofstream out(file, std::ios::binary);
  if (!(out << text).flush()) throw file_error(file, "write");
}

/// `JSON.parse` is quicker than a literal, and takes a key such as `__proto__` as data.
std::string as_script(const Json& json) { return "JSON.parse(" + to_line(to_line(json)) + ")"; }

void write_details(std::span<const ProblemResults> problems, std::size_t number,
                   const fs::path& folder) {
  Json json = Json::array();
  problems = problems.subspan(number * problems_per_file);
  for (const ProblemResults& results :
       problems.first(std::min(problems.size(), problems_per_file))) {
    json.push_back(problem_details(results));
  }
  write_file(folder / ("details-" + std::to_string(number) + ".js"),
             "detailsLoaded(" + std::to_string(number) + ", " + as_script(json) + ");\n");
}

std::vector<std::string> copy_katex(const fs::path& folder) {
  const char* chosen = std::getenv("PRIMITIVA_KATEX_DIR");
  const fs::path source = chosen != nullptr ? chosen : PRIMITIVA_KATEX_DIR;
  if (!fs::exists(source / "katex.min.js")) {
    return {
        "no KaTeX in " + source.string() +
        ", so the report shows formulas as text; install libjs-katex or set PRIMITIVA_KATEX_DIR"};
  }
  fs::create_directories(folder / "fonts");
  for (const char* name : {"katex.min.js", "katex.min.css"}) {
    fs::copy_file(source / name, folder / name);
  }
  std::error_code no_fonts;
  for (const fs::directory_entry& font : fs::directory_iterator(source / "fonts", no_fonts)) {
    if (font.path().extension() == ".woff2") {
      fs::copy_file(font.path(), folder / "fonts" / font.path().filename());
    }
  }
  return {};
}

}  // namespace

std::vector<std::string> write_html_report(const Run& run, const Gate& gate, const fs::path& folder,
                                           std::size_t threads) {
  const fs::path partial = folder / (std::string(files_folder) + ".partial");
  fs::remove_all(partial);
  fs::create_directories(partial);
  const std::vector<ProblemResults> problems = by_problem(run);
  std::vector<std::future<void>> writers;
  for (std::size_t first = 0; first < threads; ++first) {
    writers.push_back(std::async(std::launch::async, [&, first] {
      for (std::size_t i = first; i * problems_per_file < problems.size(); i += threads) {
        write_details(problems, i, partial);
      }
    }));
  }
  write_file(partial / "index.js",
             "const data = " + as_script(index_json(run, gate, problems)) + ";\n");
  write_file(partial / "report.css", style);
  write_file(partial / "report.js", script);
  std::vector<std::string> notices = copy_katex(partial);
  for (std::future<void>& writer : writers) writer.get();

  remove_html_report(folder);
  fs::rename(partial, folder / files_folder);
  write_atomically(folder / "index.html", page);
  return notices;
}

void remove_html_report(const fs::path& folder) {
  if (!fs::exists(folder / files_folder)) return;
  fs::remove(folder / "index.html");
  fs::remove_all(folder / files_folder);
}

}  // namespace primitiva::reports
