#include "reports/gate.h"

#include <algorithm>
#include <map>
#include <utility>

#include "reports/text.h"

namespace primitiva::reports {
namespace {

constexpr double time_noise_seconds = 1e-3;

using Key = std::pair<std::string_view, std::string_view>;

std::string describe(const Result& result) {
  std::vector<std::string> parts{std::string(name(result.grade))};
  if (result.verdict) parts.push_back(*result.verdict);
  if (result.leaf_size) parts.push_back(std::to_string(*result.leaf_size) + " leaves");
  return join(parts, ", ");
}

Change change(const Result& result, std::string what, std::string before, std::string after) {
  return {result.problem.id, result.system,    std::move(what),
          std::move(before), std::move(after), result.problem.integrand};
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

void check_alone(const Result& result, Gate& gate) {
  if (result.system != "primitiva") return;
  if (is_refuted(result)) gate.failures.push_back(change(result, "refuted", "", describe(result)));
  if (result.grade == Grade::crashed) {
    gate.failures.push_back(change(result, "crashed", "", describe(result)));
  }
}

void compare_results(const Result& before, const Result& after, Gate& gate) {
  std::vector<std::string> losses;
  std::vector<std::string> gains;
  if (after.grade > before.grade) losses.emplace_back("lost its grade");
  if (after.grade < before.grade) gains.emplace_back("better grade");
  if (was_checked(before) && was_checked(after)) {
    if (verdict_rank(after) < verdict_rank(before)) losses.emplace_back("lost its verdict");
    if (verdict_rank(after) > verdict_rank(before)) gains.emplace_back("better verdict");
  } else if (is_refuted(after)) {
    losses.emplace_back("refuted");
  }
  if (is_solved(before) && is_solved(after) && before.leaf_size && after.leaf_size) {
    // Trading size for a lower function class or a better verdict still counts as growth.
    if (*after.leaf_size > *before.leaf_size) losses.emplace_back("grew");
    if (*after.leaf_size < *before.leaf_size) gains.emplace_back("shrank");
  }
  if (losses.empty() && gains.empty()) return;
  (losses.empty() ? gate.improvements : gate.failures)
      .push_back(change(after, join(losses.empty() ? gains : losses, ", "), describe(before),
                        describe(after)));
}

/// `after` without a change of size or grade that is only due to another way of counting leaves.
Result recounted(const Result& before, Result after, bool has_wolfram_sizes) {
  if (!before.leaf_size || !after.leaf_size || !after.antiderivative) return after;
  const auto size = [&](const std::string& text) -> std::size_t {
    if (text.empty()) return 0;
    return (has_wolfram_sizes ? syntax::leaf_size : syntax::written_size)(syntax::parse(text));
  };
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

void compare_times(const Result& before, const Result& after, double factor, Gate& gate) {
  if (!before.seconds || !after.seconds) return;
  if (*after.seconds > factor * *before.seconds &&
      *after.seconds > *before.seconds + time_noise_seconds) {
    gate.failures.push_back(
        change(after, "slower", duration_text(*before.seconds), duration_text(*after.seconds)));
  }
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
    if (!suites.contains(problem.suite) && !options.left_out.contains(problem.id)) {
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

Gate check_run(const Run& run) {
  Gate gate;
  for (const Result& result : run.results) check_alone(result, gate);
  return gate;
}

Gate compare_runs(const Run& baseline, const Run& run, const GateOptions& options) {
  Gate gate;
  const std::vector<const Result*> matches = match(baseline, run, options);
  std::set<std::string_view> systems;
  for (std::size_t i = 0; i < matches.size(); ++i) {
    const Result& result = run.results[i];
    systems.insert(result.system);
    if (matches[i] == nullptr) {
      check_alone(result, gate);
      continue;
    }
    if (baseline.has_wolfram_sizes == run.has_wolfram_sizes) {
      compare_results(*matches[i], result, gate);
    } else {
      compare_results(*matches[i], recounted(*matches[i], result, baseline.has_wolfram_sizes),
                      gate);
    }
    if (options.time_factor) compare_times(*matches[i], result, *options.time_factor, gate);
  }
  const std::set<const Result*> matched(matches.begin(), matches.end());
  for (const Result& result : baseline.results) {
    if (!matched.contains(&result) && systems.contains(result.system) &&
        !options.left_out.contains(result.problem.id)) {
      gate.failures.push_back(change(result, "missing", describe(result), ""));
    }
  }
  return gate;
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
