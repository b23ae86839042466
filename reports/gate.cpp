#include "reports/gate.h"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "reports/explanation.h"
#include "reports/text.h"

namespace primitiva::reports {
namespace {

constexpr double time_noise_seconds = 1e-3;

// Other people's systems, whose faults a run's owner cannot mend.
constexpr std::array<std::string_view, 4> usual_spectators{"maxima", "fricas", "giac", "sympy"};

using Key = std::pair<std::string_view, std::string_view>;

std::string describe(const Result& result) {
  std::vector<std::string> parts{std::string(name(result.grade))};
  if (result.verdict) parts.push_back(*result.verdict);
  if (result.leaf_size) parts.push_back(std::to_string(*result.leaf_size) + " leaves");
  return join(parts, ", ");
}

Change change(const Result& result, std::string what, std::string before, std::string after) {
  return {result.problem.id,
          result.system,
          std::move(what),
          std::move(before),
          std::move(after),
          statement_of(result.problem),
          file_and_line(result.problem),
          explain(result)};
}

/// Higher is better. No answer is better than a refuted one.
int verdict_rank(const Result& result) {
  if (result.verdict == "verified") return 3;
  if (result.verdict == "real-only") return 2;
  if (result.verdict == "undecided") return 1;
  if (result.verdict == "partial") return -1;
  return result.verdict == "wrong" ? -2 : 0;
}

bool was_checked(const Result& result) { return result.verdict || !result.leaf_size; }

/// What fails a result whatever came before, or nothing.
std::string fault_of(const Result& result) {
  if (is_refuted(result)) return "refuted";
  if (result.grade == Grade::crashed) return asked_question(result) ? "asked a question" : "error";
  // An answer that cannot be read cannot be checked, and may be as wrong as any.
  return result.outcome == Outcome::unreadable ? "unreadable answer" : "";
}

void check_alone(const Result& result, Gate& gate) {
  if (std::ranges::count(gate.judged, result.system) == 0) return;
  if (std::string fault = fault_of(result); !fault.empty()) {
    gate.failures.push_back(change(result, std::move(fault), "", describe(result)));
  }
}

struct Differences {
  std::vector<std::string> losses;
  std::vector<std::string> gains;
};

Differences differences(const Result& before, const Result& after, bool is_verified) {
  Differences found;
  auto& [losses, gains] = found;
  // Without a verdict, a refuted answer would seem to have won its grade back.
  if (!is_verified && is_refuted(before) && is_solved(after)) return found;
  if (after.grade > before.grade) losses.emplace_back("lost its grade");
  if (after.grade < before.grade) gains.emplace_back("better grade");
  if (is_verified && was_checked(before) && was_checked(after)) {
    if (verdict_rank(after) < verdict_rank(before)) losses.emplace_back("lost its verdict");
    if (verdict_rank(after) > verdict_rank(before)) gains.emplace_back("better verdict");
  } else if (is_refuted(after)) {
    losses.emplace_back("refuted");
  } else if (is_solved(before) && !is_solved(after) && losses.empty()) {
    losses.emplace_back("lost its answer");
  }
  if (is_solved(before) && is_solved(after) && before.leaf_size && after.leaf_size) {
    // Trading size for a lower function class or a better verdict still counts as growth.
    if (*after.leaf_size > *before.leaf_size) losses.emplace_back("grew");
    if (*after.leaf_size < *before.leaf_size) gains.emplace_back("shrank");
  }
  return found;
}

/// Returns whether the result fails.
bool compare_results(const Result& before, const Result& after, bool is_verified, Gate& gate) {
  const auto [losses, gains] = differences(before, after, is_verified);
  if (losses.empty() && gains.empty()) return false;
  (losses.empty() ? gate.improvements : gate.failures)
      .push_back(change(after, join(losses.empty() ? gains : losses, ", "), describe(before),
                        describe(after)));
  return !losses.empty();
}

/// `after` without a change of size or grade that is only due to another way of counting leaves.
Result recounted(const Result& before, Result after, bool has_wolfram_sizes) {
  if (!before.leaf_size || !after.leaf_size || !after.antiderivative) return after;
  const auto size = [&](const std::string& text) { return count_leaves(text, has_wolfram_sizes); };
  const std::size_t as_before = size(*after.antiderivative);
  // An answer that is chosen for one count may be larger by the other.
  const auto [least, most] = std::minmax({as_before, *after.leaf_size});
  after.leaf_size = std::clamp(*before.leaf_size, least, most);
  const Reference& reference = after.problem.reference;
  if (before.grade == Grade::a && after.grade == Grade::b &&
      as_before <= 2 * std::max(size(reference.antiderivative), size(reference.alternative))) {
    after.grade = Grade::a;
  }
  return after;
}

/// Returns whether the result fails.
bool compare_times(const Result& before, const Result& after, double factor, Gate& gate) {
  if (!before.seconds || !after.seconds || after.outcome == Outcome::out_of_time) return false;
  if (*after.seconds <= std::max(factor * *before.seconds, *before.seconds + time_noise_seconds)) {
    return false;
  }
  gate.failures.push_back(
      change(after, "slower", duration_text(*before.seconds), duration_text(*after.seconds)));
  gate.failures.back().cause.clear();
  return true;
}

/// A gate with no findings yet, which knows whom it judges.
Gate empty_gate(const Run& run, const std::set<std::string>& also_judged) {
  Gate gate;
  for (const std::string& system : system_names(run)) {
    const bool watches =
        std::ranges::count(usual_spectators, system) > 0 && !also_judged.contains(system);
    (watches ? gate.spectators : gate.judged).push_back(system);
  }
  return gate;
}

bool is_left_out(const Problem& problem, const Run& run, const GateOptions& options) {
  return options.left_out ? options.left_out->contains(problem.id) : is_partial(run);
}

std::string_view name_in_suite(std::string_view id) { return id.substr(id.find('/') + 1); }

/// For each result of the run, that of the baseline with the same id or else, as when a suite's
/// file was renamed, the same name within a suite that is gone.
std::vector<const Result*> match(const Run& baseline, const Run& run, const GateOptions& options) {
  std::set<std::string_view> suites;
  for (const Result& result : run.results) suites.insert(result.problem.suite);
  std::map<Key, const Result*> by_id;
  std::map<Key, const Result*> by_name;
  for (const Result& result : baseline.results) {
    const Problem& problem = result.problem;
    by_id[{problem.id, result.system}] = &result;
    if (!suites.contains(problem.suite) && !is_left_out(problem, run, options)) {
      by_name[{name_in_suite(problem.id), result.system}] = &result;
    }
  }
  std::vector<const Result*> matches;
  for (const Result& result : run.results) {
    auto node = by_id.extract({result.problem.id, result.system});
    if (!node) node = by_name.extract({name_in_suite(result.problem.id), result.system});
    matches.push_back(node ? node.mapped() : nullptr);
  }
  return matches;
}

}  // namespace

Gate check_run(const Run& run, const GateOptions& options) {
  Gate gate = empty_gate(run, options.also_judged);
  for (const Result& result : run.results) check_alone(result, gate);
  return gate;
}

Gate compare_runs(const Run& baseline, const Run& run, const GateOptions& options) {
  std::set<std::string> also_judged = options.also_judged;
  for (const std::string& system : system_names(baseline)) also_judged.insert(system);
  Gate gate = empty_gate(run, also_judged);
  const std::vector<const Result*> matches = match(baseline, run, options);
  for (std::size_t i = 0; i < matches.size(); ++i) {
    const Result& result = run.results[i];
    if (matches[i] == nullptr) {
      check_alone(result, gate);
      continue;
    }
    const Result& before = *matches[i];
    const bool counts_alike = baseline.has_wolfram_sizes == run.has_wolfram_sizes;
    const bool lost = compare_results(
        before, counts_alike ? result : recounted(before, result, baseline.has_wolfram_sizes),
        run.settings.verify, gate);
    const bool slower =
        options.time_factor && compare_times(before, result, *options.time_factor, gate);
    if (lost ? ran_out_of_time(result) : slower) gate.suspects.push_back({i, lost});
  }
  const std::set<const Result*> matched(matches.begin(), matches.end());
  for (const Result& result : baseline.results) {
    if (matched.contains(&result) || std::ranges::count(gate.judged, result.system) == 0 ||
        is_left_out(result.problem, run, options)) {
      continue;
    }
    gate.failures.push_back(change(result, "missing", describe(result), ""));
    gate.failures.back().cause = {"the baseline holds this problem, and the suites do not"};
  }
  return gate;
}

std::string describe_scope(const Gate& gate) {
  std::string text = "It judged " + (gate.judged.empty() ? "no system" : join(gate.judged, ", "));
  if (gate.spectators.empty()) return text + ".";
  return text + ". Shown but not judged, unless --gate names them: " + join(gate.spectators, ", ") +
         ".";
}

Table change_table(std::string title, const std::vector<Change>& changes) {
  Table table{.title = std::move(title),
              .headings = {"id", "system", "change", "before", "after", "integrand"},
              .text_columns = 6,
              .rows = {}};
  for (const Change& item : changes) {
    table.rows.push_back({item.id, item.system, item.what, item.before.empty() ? "-" : item.before,
                          item.after.empty() ? "-" : item.after, shorten(item.integrand, 100)});
  }
  return table;
}

}  // namespace primitiva::reports
