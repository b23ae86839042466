#include "cli/reporting.h"

#include <sched.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <sstream>

#include "cli/commands.h"
#include "reports/baseline.h"
#include "reports/exports.h"
#include "reports/html.h"
#include "reports/results_json.h"
#include "reports/text.h"
#include "reports/text_file.h"

namespace primitiva::cli {
namespace {

namespace fs = std::filesystem;
using reports::Error;

void print_table(const reports::Table& table) {
  if (!table.rows.empty()) std::cout << '\n' << table.title << ":\n" << reports::plain_text(table);
}

/// The table of failures, with the cause of each under its row.
void print_failures(const std::vector<reports::Change>& failures) {
  if (failures.empty()) return;
  std::istringstream table(reports::plain_text(reports::change_table("", failures)));
  std::string line;
  std::getline(table, line);
  std::cout << "\nFailures:\n" << line << '\n';
  for (const reports::Change& failure : failures) {
    std::getline(table, line);
    std::cout << line << '\n';
    for (const std::string& cause : failure.cause) std::cout << "    " << cause << '\n';
    if (!failure.place.empty()) std::cout << "    in " << reports::printable(failure.place) << '\n';
  }
}

/// The findings come last, where a terminal and a CI log leave the reader.
void print_summary(const reports::Run& run, const reports::Gate& gate) {
  if (!run.results.empty()) std::cout << reports::plain_text(reports::summary_table(run));
  print_table(reports::open_problem_table(run));
  print_table(reports::speed_table(run));
  if (run.settings.profile_rules) print_table(reports::rule_table(run));
  print_table(reports::change_table("Improvements", gate.improvements));
  print_failures(gate.failures);
  std::cout.flush();
}

}  // namespace

std::size_t processor_count() {
  cpu_set_t processors;
  if (sched_getaffinity(0, sizeof processors, &processors) != 0) return 1;
  return static_cast<std::size_t>(CPU_COUNT(&processors));
}

FilterOptions::FilterOptions(Arguments& arguments, const std::string& grade_help) {
  arguments.add("--id PATTERN", id_patterns_, "Only these ids; * and ? match as in the shell");
  arguments.add("--grade GRADE", grades_, grade_help);
  arguments.add("--sample N", sample_, "Only N problems, drawn by the seed");
  arguments.add("--seed N", seed_, "For --sample (default: 1)");
}

suites::Filter FilterOptions::filter() const {
  suites::Filter filter;
  filter.id_patterns = id_patterns_;
  for (const std::string& text : grades_) {
    const auto grade = reports::grade_named(text);
    if (!grade) throw Error("unknown grade \"" + text + "\": use A, B, C, F, F(-1), F(-2) or ?");
    filter.grades.insert(*grade);
  }
  if (sample_ > 0) filter.sample = sample_;
  if (seed_) {
    const auto [end, failure] =
        std::from_chars(seed_->data(), seed_->data() + seed_->size(), filter.seed);
    if (failure != std::errc() || *end != '\0') {
      throw Error("--seed takes a whole number, not \"" + *seed_ + '"');
    }
  }
  return filter;
}

Reporting::Reporting(Arguments& arguments, const std::string& out_help) {
  arguments.add("--out DIR", out, out_help);
  arguments.flag("--no-html", no_html, "Leave out the HTML report");
  arguments.add("--gate SYSTEM", gated_systems_, "Also judge maxima, fricas, giac or sympy");
  arguments.add("--baseline RESULTS", baseline_file_, "Fail on anything worse than in this file");
  arguments.add("--save-baseline FILE", saved_baseline_file_, "Write or renew a compact baseline");
  arguments.add("--max-slowdown FACTOR", time_factor_, "Also fail on times above the baseline's");
}

void Reporting::prepare() {
  gate_options_.also_judged = {gated_systems_.begin(), gated_systems_.end()};
  if (time_factor_ > 0) gate_options_.time_factor = time_factor_;
  if (baseline_file_.empty()) {
    if (time_factor_ > 0) throw Error("--max-slowdown needs a --baseline");
    return;
  }
  std::vector<std::string> notices;
  baseline_ = reports::read_run(baseline_file_, notices);
  tell(notices, "note: ");
  if (baseline_->results.empty()) throw Error(baseline_file_ + ": the baseline holds no result");
  if (time_factor_ > 0 && !baseline_->results[0].seconds) {
    throw Error(baseline_file_ + ": holds no times; give --max-slowdown a run's results.json");
  }
}

void Reporting::check_systems(const std::vector<std::string>& systems) const {
  if (systems.empty()) return;
  for (const std::string& gated : gated_systems_) {
    if (std::ranges::count(systems, gated) > 0) continue;
    throw Error("--gate names " + gated + ", but the systems of this run are " +
                reports::join(systems, ", "));
  }
  if (!baseline_) return;
  for (const reports::Result& result : baseline_->results) {
    if (std::ranges::find(systems, result.system) != systems.end()) return;
  }
  throw Error(baseline_file_ + ": the baseline holds no result of " +
              reports::join(systems, " or "));
}

void Reporting::write_results(const reports::Run& run) const {
  reports::write_atomically(fs::path(out) / "results.json",
                            [&run](const reports::Sink& sink) { reports::write_run(run, sink); });
}

reports::Gate Reporting::gate(const reports::Run& run) const {
  return baseline_ ? reports::compare_runs(*baseline_, run, gate_options_)
                   : reports::check_run(run, gate_options_);
}

int Reporting::finish(const reports::Run& run) const {
  check_systems(reports::system_names(run));
  const reports::Gate gate = this->gate(run);

  const fs::path folder = out;
  reports::write_atomically(folder / "summary.md", reports::markdown(run, gate));
  reports::write_atomically(folder / "junit.xml", reports::junit_xml(run, gate));
  reports::write_atomically(folder / "results.csv", reports::csv(run));
  if (no_html) {
    reports::remove_html_report(folder);
  } else {
    tell(reports::write_html_report(run, gate, folder, std::min(jobs, processor_count())),
         "note: ");
  }
  if (!saved_baseline_file_.empty()) {
    reports::save_baseline(saved_baseline_file_, run, baseline_.value_or(reports::Run()));
  }

  print_summary(run, gate);
  tell({"Wrote " + (folder / (no_html ? "summary.md" : "index.html")).string()});
  if (gate.failures.empty()) return exit_success;
  tell({"The gate failed. Failures: " + std::to_string(gate.failures.size())});
  return exit_failure;
}

}  // namespace primitiva::cli
