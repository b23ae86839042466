// Figures over many results, and the tables that show them.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "reports/record.h"

namespace primitiva::reports {

struct Summary {
  std::string system;
  /// Empty for the sum over all suites.
  std::string suite;
  std::size_t problems = 0;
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

/// For each system, one summary per suite and then, with several suites, their sum.
std::vector<Summary> summarise(const Run& run);

struct Table {
  std::string title;
  std::vector<std::string> headings;
  /// This many columns hold text, and the rest numbers.
  std::size_t text_columns = 1;
  std::vector<std::vector<std::string>> rows;
};

Table summary_table(const Run& run);
/// The first system's times beside each other's, on the problems that both solve.
Table speed_table(const Run& run);
/// How many problems used each rule and, if the run has a profile, its tries, firings and time.
Table rule_table(const Run& run);

/// Aligned columns for a terminal.
std::string plain_text(const Table& table);

}  // namespace primitiva::reports
