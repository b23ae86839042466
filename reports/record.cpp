#include "reports/record.h"

#include <algorithm>
#include <array>
#include <tuple>

#include "reports/text.h"

namespace primitiva::reports {
namespace {

constexpr std::array<std::string_view, grade_count> grade_names{"A",     "B",     "C", "F",
                                                                "F(-1)", "F(-2)", "?"};
constexpr std::array<std::string_view, 6> outcome_names{"answered", "gave-up",    "out-of-time",
                                                        "crashed",  "unreadable", "untranslatable"};
constexpr std::array<std::string_view, 3> origin_names{"published", "derived", "recorded"};

template <class Enum, std::size_t Count>
std::optional<Enum> find_name(const std::array<std::string_view, Count>& names,
                              std::string_view text) {
  const std::string wanted = lower_case(trim(text));
  for (std::size_t i = 0; i < Count; ++i) {
    if (lower_case(names[i]) == wanted) return static_cast<Enum>(i);
  }
  return std::nullopt;
}

}  // namespace

std::string_view name(Grade grade) { return grade_names.at(static_cast<std::size_t>(grade)); }
std::string_view name(Outcome outcome) {
  return outcome_names.at(static_cast<std::size_t>(outcome));
}
std::string_view name(Origin origin) { return origin_names.at(static_cast<std::size_t>(origin)); }

std::optional<Grade> grade_named(std::string_view text) {
  return find_name<Grade>(grade_names, text);
}
std::optional<Outcome> outcome_named(std::string_view text) {
  return find_name<Outcome>(outcome_names, text);
}
std::optional<Origin> origin_named(std::string_view text) {
  return find_name<Origin>(origin_names, text);
}

bool is_refuted(const Result& result) {
  return result.verdict == "wrong" || result.verdict == "partial";
}

bool asked_question(const Result& result) {
  const std::size_t name_end = result.message.find(' ');
  return result.outcome == Outcome::crashed && name_end != std::string::npos &&
         result.message.find(question_marker) == name_end;
}

bool ran_out_of_time(const Result& result) {
  return result.outcome == Outcome::out_of_time || result.verdict_reason.ends_with(lateness);
}

bool Problem::operator==(const Problem& other) const {
  const auto substance = [](const Problem& problem) {
    return std::tie(problem.id, problem.suite, problem.integrand, problem.variable,
                    problem.integrand_leaf_size, problem.reference, problem.range);
  };
  return substance(*this) == substance(other);
}

std::string file_and_line(const Problem& problem) {
  const Listing& listing = problem.listing;
  return listing.file.empty() ? "" : listing.file + ":" + std::to_string(listing.line);
}

std::string statement_of(const Problem& problem) {
  if (!problem.range) return problem.integrand;
  const auto& [lower, upper, assumptions] = *problem.range;
  return problem.integrand + " from " + lower + " to " + upper +
         (assumptions.empty() ? "" : " if " + join(assumptions, " && "));
}

std::size_t count_leaves(const std::string& text, bool has_wolfram_sizes) {
  if (text.empty()) return 0;
  return (has_wolfram_sizes ? syntax::leaf_size : syntax::written_size)(syntax::parse(text));
}

std::vector<std::string> system_names(const Run& run) {
  std::vector<std::string> names;
  for (const Result& result : run.results) {
    if (std::ranges::count(names, result.system) == 0) names.push_back(result.system);
  }
  return names;
}

std::optional<std::size_t> optimal_leaf_size(const Problem& problem) {
  const Reference& reference = problem.reference;
  if (reference.antiderivative.empty() || reference.origin == Origin::recorded) return std::nullopt;
  return reference.leaf_size;
}

}  // namespace primitiva::reports
