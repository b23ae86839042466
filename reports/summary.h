// Figures over many results, and the tables that show them.
#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "reports/record.h"

namespace primitiva::reports {

/// The problems for which no closed form is known. Giving up on one is an A, but no achievement.
struct OpenProblems {
  std::size_t problems = 0;
  std::size_t gave_up = 0;
  /// Answers that are not refuted.
  std::size_t solved = 0;
  std::size_t refuted = 0;
};

/// One system on a suite, on a folder of suites, or on all.
struct Summary {
  std::string system;
  /// Without the part that all folders of the run share; then `.` for that part itself. Empty for
  /// the sum over all folders.
  std::string folder;
  /// Empty for the sum over a folder or over all.
  std::string suite;
  std::size_t problems = 0;
  OpenProblems open;

  // All that follows is of the other problems.

  /// Answers that are not refuted.
  std::size_t solved = 0;
  std::array<std::size_t, grade_count> grades{};
  /// In the order of `verdict_names`.
  std::array<std::size_t, verdict_names.size()> verdicts{};
  std::size_t with_jumps = 0;
  /// Over the solved problems that have an optimal form.
  std::optional<double> mean_size_ratio;
  std::optional<double> share_no_larger;
  /// Over the solved problems.
  std::optional<double> median_seconds;
  std::optional<double> mean_seconds;
  std::optional<double> max_seconds;
};

bool is_solved(const Result& result);
/// Leaf size over that of the optimal form, if there are both.
std::optional<double> size_ratio(const Result& result);

/// The name of each problem's folder, as summaries give it, by the problem's file.
std::map<std::string, std::string> folder_names(const Run& run);

/// For each system: folder by folder, each suite and the folder's sum; then the sum of all.
std::vector<Summary> summarise(const Run& run);

struct Table {
  std::string title;
  std::vector<std::string> headings;
  /// This many columns hold text, and the rest numbers.
  std::size_t text_columns = 1;
  std::vector<std::vector<std::string>> rows;
};

/// Everything in one table, for a terminal. It leaves out a sum of one part.
Table summary_table(const Run& run);
/// A row for each system.
Table totals_table(const Run& run);
/// A table for each folder, with its name as the title. None if the run has only one suite.
std::vector<Table> folder_tables(const Run& run);
/// What each system did where no closed form is known.
Table open_problem_table(const Run& run);
/// The first system's times beside each other's, on the problems that both solve.
Table speed_table(const Run& run);
/// How many problems used each rule and, if the run has a profile, its tries, firings and time.
Table rule_table(const Run& run);

/// `2025-03-14; primitiva 0.1.0, maxima 5.46.0; limit 10.0 s`, as far as the run records these.
std::string describe_setup(const Run& run);

/// Aligned columns for a terminal, a line for each row after one for the headings.
std::string plain_text(const Table& table);

}  // namespace primitiva::reports
