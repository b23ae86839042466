// What `run`, `report` and `merge` share: filters, the gate, the files and the summary.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "cli/arguments.h"
#include "reports/gate.h"
#include "suites/selection.h"

namespace primitiva::cli {

/// The processors that this process may use.
std::size_t processor_count();

class FilterOptions {
 public:
  FilterOptions(Arguments& arguments, const std::string& grade_help);
  [[nodiscard]] suites::Filter filter() const;

 private:
  std::vector<std::string> id_patterns_;
  std::vector<std::string> grades_;
  std::size_t sample_ = 0;
  std::optional<std::string> seed_;
};

class Reporting {
 public:
  Reporting(Arguments& arguments, const std::string& out_help);

  /// Reads the baseline, so that a bad one is found before any work is done.
  void prepare();
  [[nodiscard]] const std::optional<reports::Run>& baseline() const { return baseline_; }
  /// Throws if `--gate` names none of these systems, or the baseline could judge none of them.
  void check_systems(const std::vector<std::string>& systems) const;
  /// Notes the ids that the suites hold and this run leaves out.
  void leave_out(std::set<std::string> ids) { gate_options_.left_out = std::move(ids); }

  [[nodiscard]] reports::Gate gate(const reports::Run& run) const;
  void write_results(const reports::Run& run) const;
  /// Gates the run, writes the reports, prints the summary and returns the exit status.
  [[nodiscard]] int finish(const reports::Run& run) const;

  std::string out;
  bool no_html = false;
  std::size_t jobs = processor_count();

 private:
  std::string baseline_file_;
  std::string saved_baseline_file_;
  double time_factor_ = 0;
  std::vector<std::string> gated_systems_;
  reports::GateOptions gate_options_;
  std::optional<reports::Run> baseline_;
};

}  // namespace primitiva::cli
