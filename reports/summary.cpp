#include "reports/summary.h"

#include <algorithm>
#include <filesystem>
#include <map>
#include <numeric>
#include <utility>

#include "reports/text.h"

namespace primitiva::reports {
namespace {

using Group = std::vector<const Result*>;

/// Groups in order of first appearance.
template <class Key>
std::vector<Group> group_by(const Group& results, Key key) {
  std::vector<Group> groups;
  std::map<std::string_view, std::size_t> positions;
  for (const Result* result : results) {
    const auto [entry, is_new] = positions.emplace(key(*result), groups.size());
    if (is_new) groups.emplace_back();
    groups[entry->second].push_back(result);
  }
  return groups;
}

std::vector<Group> by_system(const Run& run) {
  Group all;
  for (const Result& result : run.results) all.push_back(&result);
  return group_by(all, [](const Result& result) -> std::string_view { return result.system; });
}

double total(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

void count_open(const Result& result, OpenProblems& open) {
  ++open.problems;
  if (result.outcome == Outcome::gave_up) ++open.gave_up;
  if (is_solved(result)) ++open.solved;
  if (is_refuted(result)) ++open.refuted;
}

Summary summarise_group(const Group& group, std::string folder, std::string suite) {
  Summary summary;
  summary.system = group.front()->system;
  summary.folder = std::move(folder);
  summary.suite = std::move(suite);
  summary.problems = group.size();
  std::vector<double> ratios;
  std::vector<double> times;
  for (const Result* result : group) {
    if (result->problem.reference.no_closed_form) {
      count_open(*result, summary.open);
      continue;
    }
    ++summary.grades.at(static_cast<std::size_t>(result->grade));
    for (std::size_t i = 0; i < verdict_names.size(); ++i) {
      if (result->verdict == verdict_names.at(i)) ++summary.verdicts.at(i);
    }
    if (!result->jumps.empty()) ++summary.with_jumps;
    if (!is_solved(*result)) continue;
    ++summary.solved;
    if (const auto ratio = size_ratio(*result)) ratios.push_back(*ratio);
    if (const auto seconds = result->seconds) times.push_back(*seconds);
  }
  if (!ratios.empty()) {
    const auto count = static_cast<double>(ratios.size());
    const auto no_larger = std::ranges::count_if(ratios, [](double ratio) { return ratio <= 1; });
    summary.mean_size_ratio = total(ratios) / count;
    summary.share_no_larger = static_cast<double>(no_larger) / count;
  }
  if (!times.empty()) {
    summary.median_seconds = median(times);
    summary.mean_seconds = total(times) / static_cast<double>(times.size());
    summary.max_seconds = std::ranges::max(times);
  }
  return summary;
}

std::string time_cell(std::optional<double> seconds) {
  return seconds && *seconds > 0 ? duration_text(*seconds) : "-";
}

std::string ratio_cell(double numerator, double denominator) {
  return denominator > 0 ? fixed(numerator / denominator, 1) : "-";
}

std::string percent_cell(std::size_t part, std::size_t whole) {
  if (whole == 0) return "-";
  // Rounded down, so that 100.0% means all.
  const std::size_t tenths = 1000 * part / whole;
  return std::to_string(tenths / 10) + "." + std::to_string(tenths % 10) + "%";
}

/// The name and the value of each column; a count that is rarely of interest is empty when zero.
std::vector<std::pair<std::string, std::string>> cells(const Summary& summary,
                                                       const Settings& settings) {
  const auto count = [](std::size_t value, bool always) {
    return always || value > 0 ? std::to_string(value) : "";
  };
  const std::size_t others = summary.problems - summary.open.problems;
  std::vector<std::pair<std::string, std::string>> row{
      {"problems", count(summary.problems, true)},
      {"no closed form", count(summary.open.problems, false)},
      {"solved", count(summary.solved, true)},
      {"% solved", percent_cell(summary.solved, others)},
      {"% A", percent_cell(summary.grades[0], others)}};
  for (std::size_t i = 0; i < grade_count; ++i) {
    const auto grade = static_cast<Grade>(i);
    row.emplace_back(name(grade), count(summary.grades.at(i), grade <= Grade::f));
  }
  for (std::size_t i = 0; i < verdict_names.size(); ++i) {
    row.emplace_back(verdict_names.at(i), count(summary.verdicts.at(i), i == 0 && settings.verify));
  }
  const auto& ratio = summary.mean_size_ratio;
  const auto& share = summary.share_no_larger;
  row.insert(row.end(), {{"jumps", count(summary.with_jumps, settings.find_jumps)},
                         {"size ratio", ratio ? fixed(*ratio, 3) : "-"},
                         {"no larger", share ? fixed(100 * *share, 1) + "%" : "-"},
                         {"median", time_cell(summary.median_seconds)},
                         {"mean", time_cell(summary.mean_seconds)},
                         {"max", time_cell(summary.max_seconds)}});
  return row;
}

/// Rows of figures, each after its labels. A column that is empty throughout is left out.
class FigureTable {
 public:
  FigureTable(std::string title, std::vector<std::string> labels, const Settings& settings)
      : settings_(settings) {
    table_.title = std::move(title);
    table_.text_columns = labels.size();
    table_.headings = std::move(labels);
  }

  void add(std::vector<std::string> labels, const Summary& summary) {
    table_.rows.push_back(std::move(labels));
    figures_.push_back(cells(summary, settings_));
  }

  Table finish() {
    for (std::size_t column = 0; !figures_.empty() && column < figures_[0].size(); ++column) {
      const auto is_blank = [&](const auto& row) { return row[column].second.empty(); };
      if (std::ranges::all_of(figures_, is_blank)) continue;
      table_.headings.push_back(figures_[0][column].first);
      for (std::size_t i = 0; i < figures_.size(); ++i) {
        table_.rows[i].push_back(is_blank(figures_[i]) ? "0" : figures_[i][column].second);
      }
    }
    return std::move(table_);
  }

 private:
  const Settings& settings_;
  Table table_;
  std::vector<std::vector<std::pair<std::string, std::string>>> figures_;
};

/// Whether the summary is a sum that only repeats the one before it.
bool repeats(const Summary& summary, const Summary& before) {
  return summary.suite.empty() && summary.problems == before.problems;
}

std::size_t width(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(
      text, [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80; }));
}

}  // namespace

bool is_solved(const Result& result) {
  return result.outcome == Outcome::answered && !is_refuted(result);
}

std::optional<double> size_ratio(const Result& result) {
  const auto optimal = optimal_leaf_size(result.problem);
  if (!result.leaf_size || !optimal || *optimal == 0) return std::nullopt;
  return static_cast<double>(*result.leaf_size) / static_cast<double>(*optimal);
}

std::map<std::string, std::string> folder_names(const Run& run) {
  namespace fs = std::filesystem;
  std::map<std::string, std::string> names;
  for (const Result& result : run.results) names.try_emplace(result.problem.listing.file);
  const auto folder_of = [](const std::string& file) {
    return fs::path(file).lexically_normal().parent_path();
  };
  fs::path shared = names.empty() ? "" : folder_of(names.begin()->first);
  for (const auto& [file, name] : names) {
    const fs::path folder = folder_of(file);
    const auto end =
        std::mismatch(shared.begin(), shared.end(), folder.begin(), folder.end()).first;
    shared = std::accumulate(shared.begin(), end, fs::path(), std::divides<>());
  }
  for (auto& [file, name] : names) {
    const fs::path folder = folder_of(file);
    name = shared.empty() ? folder.string() : folder.lexically_relative(shared).string();
    if (name.empty()) name = ".";
  }
  return names;
}

std::vector<Summary> summarise(const Run& run) {
  const std::map<std::string, std::string> folders = folder_names(run);
  const auto folder_of = [&](const Result& result) -> const std::string& {
    return folders.at(result.problem.listing.file);
  };
  const auto suite_of = [](const Result& result) -> std::string_view {
    return result.problem.suite;
  };
  std::vector<Summary> summaries;
  for (const Group& system : by_system(run)) {
    for (const Group& folder : group_by(system, folder_of)) {
      const std::string& name = folder_of(*folder.front());
      for (const Group& suite : group_by(folder, suite_of)) {
        summaries.push_back(summarise_group(suite, name, suite.front()->problem.suite));
      }
      summaries.push_back(summarise_group(folder, name, ""));
    }
    summaries.push_back(summarise_group(system, "", ""));
  }
  return summaries;
}

Table summary_table(const Run& run) {
  FigureTable table("Summary", {"system", "suite"}, run.settings);
  const std::vector<Summary> summaries = summarise(run);
  for (std::size_t i = 0; i < summaries.size(); ++i) {
    const Summary& summary = summaries[i];
    if (!summary.suite.empty()) {
      table.add({summary.system, summary.suite}, summary);
    } else if (!repeats(summary, summaries[i - 1])) {
      const bool is_all = summary.folder.empty() || repeats(summaries[i + 1], summary);
      table.add({summary.system, is_all ? "(all)" : summary.folder + "/"}, summary);
    }
  }
  return table.finish();
}

Table totals_table(const Run& run) {
  FigureTable table("Totals", {"system"}, run.settings);
  for (const Group& system : by_system(run)) {
    table.add({system.front()->system}, summarise_group(system, "", ""));
  }
  return table.finish();
}

std::vector<Table> folder_tables(const Run& run) {
  // By folder, then by suite, so that the systems stand side by side. A folder's sum comes first.
  std::map<std::string, std::map<std::string, std::vector<Summary>>> folders;
  for (const Summary& summary : summarise(run)) {
    if (!summary.folder.empty()) folders[summary.folder][summary.suite].push_back(summary);
  }
  std::vector<Table> tables;
  for (auto& [folder, suites] : folders) {
    if (folders.size() == 1 || suites.size() == 2) suites.erase("");
    if (folders.size() == 1 && suites.size() == 1) break;
    FigureTable table(folder, {"suite", "system"}, run.settings);
    for (const auto& [suite, summaries] : suites) {
      for (const Summary& summary : summaries) {
        table.add({suite.empty() ? "(all)" : suite, summary.system}, summary);
      }
    }
    tables.push_back(table.finish());
  }
  return tables;
}

Table open_problem_table(const Run& run) {
  Table table{.title = "Problems with no known closed form, left out of the other figures",
              .headings = {"system", "problems", "gave up (A)", "solved", "refuted", "other"},
              .text_columns = 1,
              .rows = {}};
  for (const Group& system : by_system(run)) {
    const auto [problems, gave_up, solved, refuted] = summarise_group(system, "", "").open;
    if (problems == 0) continue;
    table.rows.push_back({system.front()->system});
    for (const std::size_t count :
         {problems, gave_up, solved, refuted, problems - gave_up - solved - refuted}) {
      table.rows.back().push_back(std::to_string(count));
    }
  }
  return table;
}

Table speed_table(const Run& run) {
  const std::vector<Group> systems = by_system(run);
  if (systems.size() < 2) return {};
  const std::string& first = systems[0].front()->system;
  std::map<std::string_view, double> first_times;
  for (const Result* result : systems[0]) {
    if (is_solved(*result)) first_times[result->problem.id] = result->seconds.value_or(0);
  }
  Table table{.title = "Times beside " + first + "'s, on the problems that both solve",
              .headings = {"system", "problems", "median", first + " median", "ratio", "sum",
                           first + " sum", "ratio"},
              .text_columns = 1,
              .rows = {}};
  for (const Group& system : std::span(systems).subspan(1)) {
    std::vector<double> ours;
    std::vector<double> theirs;
    for (const Result* result : system) {
      const auto time = first_times.find(result->problem.id);
      if (time == first_times.end() || !is_solved(*result)) continue;
      ours.push_back(time->second);
      theirs.push_back(result->seconds.value_or(0));
    }
    if (ours.empty() || total(theirs) == 0) continue;
    table.rows.push_back({system.front()->system, std::to_string(ours.size()),
                          duration_text(median(theirs)), duration_text(median(ours)),
                          ratio_cell(median(theirs), median(ours)), duration_text(total(theirs)),
                          duration_text(total(ours)), ratio_cell(total(theirs), total(ours))});
  }
  return table;
}

Table rule_table(const Run& run) {
  struct Use {
    std::size_t problems = 0;
    integrator::RuleProfile profile;
  };
  std::map<std::string, Use> uses;
  for (const Result& result : run.results) {
    for (const std::string& rule : result.rules) ++uses[rule].problems;
    for (const integrator::RuleProfile& part : result.profile) {
      integrator::RuleProfile& sum = uses[part.rule].profile;
      sum.tried += part.tried;
      sum.fired += part.fired;
      sum.seconds += part.seconds;
    }
  }
  std::vector<std::pair<std::string, Use>> sorted(uses.begin(), uses.end());
  std::ranges::stable_sort(sorted, std::greater{}, [](const auto& entry) {
    return std::pair(entry.second.profile.seconds, entry.second.problems);
  });
  const bool profiled = run.settings.profile_rules;
  Table table{.title = "Rules", .headings = {"rule", "problems"}, .text_columns = 1, .rows = {}};
  if (profiled) table.headings.insert(table.headings.end(), {"tried", "fired", "time"});
  for (const auto& [rule, use] : sorted) {
    table.rows.push_back({rule, std::to_string(use.problems), std::to_string(use.profile.tried),
                          std::to_string(use.profile.fired), duration_text(use.profile.seconds)});
    table.rows.back().resize(table.headings.size());
  }
  return table;
}

std::string describe_setup(const Run& run) {
  std::vector<std::string> systems = system_names(run);
  for (std::string& system : systems) {
    const auto release = run.releases.find(system);
    std::string version = system == "primitiva" ? run.version : "";
    if (release != run.releases.end()) version = release->second.version;
    if (!version.empty()) system += " " + version;
  }
  return (run.date.empty() ? "" : run.date + "; ") + join(systems, ", ") + "; limit " +
         duration_text(run.settings.timeout_seconds);
}

std::string plain_text(const Table& table) {
  std::vector<std::vector<std::string>> rows{table.headings};
  rows.insert(rows.end(), table.rows.begin(), table.rows.end());
  std::vector<std::size_t> widths(table.headings.size());
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], width(row[i]));
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - width(row[i]), ' ');
      line += (i < table.text_columns ? row[i] + padding : padding + row[i]) + "  ";
    }
    line.erase(line.find_last_not_of(' ') + 1);
    std::ranges::replace(line, '\n', ' ');
    text += printable(line) + '\n';
  }
  return text;
}

}  // namespace primitiva::reports
