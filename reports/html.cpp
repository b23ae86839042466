// The page loads one small row per result at once, and the details of a problem only when it is
// shown. The data are scripts because a page opened from a file may not fetch anything else.
#include "reports/html.h"

#include <primitiva/expr.h>

#include <array>
#include <cstdlib>
#include <fstream>
#include <future>
#include <map>

#include "reports/exports.h"
#include "reports/json_document.h"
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

constexpr std::string_view page =
#include "index.html.inc"
    ;
constexpr std::string_view style =
#include "report.css.inc"
    ;
constexpr std::string_view script =
#include "overview.js.inc"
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
  if (result.counterexample) json["counterexample"] = describe(*result.counterexample);
  for (const verifier::Jump& jump : result.jumps) {
    json["jumps"].push_back(describe(jump, result.problem.variable));
  }
  for (const Step& step : result.steps) {
    Json state = formula(step.state);
    if (state[1] != "") state[0] = "";
    json["steps"].push_back(Json::array({step.rule, std::move(state)}));
  }
  return json;
}

Json problem_details(const ProblemResults& results) {
  const Problem& problem = results[0]->problem;
  const Reference& reference = problem.reference;
  Json json = {{"integral", formula("Int[" + problem.integrand + ", " + problem.variable + "]")},
               {"integrandSize", problem.integrand_leaf_size},
               {"noClosedForm", reference.no_closed_form}};
  if (!reference.antiderivative.empty()) {
    json["reference"] = {{"formula", formula(reference.antiderivative)},
                         {"size", reference.leaf_size},
                         {"origin", name(reference.origin)},
                         {"source", reference.source}};
  }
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

/// A problem is `[id, suite, integrand, optimal size, results]`, and each of its results
/// `[system, grade, verdict, size, microseconds, solved, rules]`, with the rules by number.
Json index_json(const Run& run, const std::vector<ProblemResults>& problems) {
  Json json = {{"version", run.version},
               {"timeout", run.settings.timeout_seconds},
               {"problemsPerFile", problems_per_file},
               {"summary", table_json(summary_table(run))},
               {"speed", table_json(speed_table(run))},
               {"ruleTable", table_json(rule_table(run))},
               {"rules", Json::object()}};
  std::map<std::string, std::size_t> rule_numbers;
  for (const Json& row : json["ruleTable"]["rows"]) {
    rule_numbers.emplace(row[0].get<std::string>(), rule_numbers.size());
  }
  for (const auto& [name, rule] : run.rules) {
    json["rules"][name] = {{"form", formula(rule.form)},
                           {"gives", formula(rule.gives)},
                           {"conditions", rule.conditions},
                           {"derivation", rule.derivation},
                           {"source", rule.source}};
  }
  Json rows = Json::array();
  for (const ProblemResults& results : problems) {
    Json cells = Json::array();
    for (const Result* result : results) {
      std::vector<std::size_t> rules;
      for (const std::string& rule : result->rules) rules.push_back(rule_numbers.at(rule));
      cells.push_back({result->system, name(result->grade), result->verdict.value_or(""),
                       result->leaf_size.value_or(0),
                       std::lround(result->seconds.value_or(0) * 1e6), is_solved(*result) ? 1 : 0,
                       rules});
    }
    const Problem& problem = results[0]->problem;
    rows.push_back({problem.id, problem.suite, shorten(problem.integrand, 200),
                    optimal_leaf_size(problem).value_or(0), std::move(cells)});
  }
  json["problems"] = std::move(rows);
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

std::vector<std::string> write_html_report(const Run& run, const fs::path& folder,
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
  write_file(partial / "index.js", "const data = " + as_script(index_json(run, problems)) + ";\n");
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
