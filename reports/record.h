// What a run knows about each problem and each answer. Expressions are text in Wolfram syntax.
#pragma once

#include <primitiva/integrate.h>
#include <primitiva/verify.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace primitiva::reports {

/// From best to worst, but for `none`: the harness could not put the problem or read the answer.
enum class Grade : std::uint8_t { a, b, c, f, out_of_time, crashed, none };
inline constexpr std::size_t grade_count = 7;

/// `A`, `B`, `C`, `F`, `F(-1)`, `F(-2)` or `?`.
std::string_view name(Grade grade);
std::optional<Grade> grade_named(std::string_view text);

inline constexpr std::array<std::string_view, 5> verdict_names{"verified", "real-only", "partial",
                                                               "wrong", "undecided"};

enum class Outcome : std::uint8_t {
  answered,
  gave_up,
  out_of_time,
  crashed,
  /// The system answered, and the harness could not read the answer.
  unreadable,
  /// The harness could not write the integrand in the system's language.
  untranslatable
};

std::string_view name(Outcome outcome);
std::optional<Outcome> outcome_named(std::string_view text);

enum class Origin : std::uint8_t { published, derived, recorded };

std::string_view name(Origin origin);
std::optional<Origin> origin_named(std::string_view text);

/// The answer that a suite gives for a problem.
struct Reference {
  /// Empty if the suite gives none. For a definite problem, the exact value or `diverges`.
  std::string antiderivative;
  /// A second accepted form.
  std::string alternative;
  std::size_t leaf_size = 0;
  Origin origin = Origin::published;
  std::string source;
  bool no_closed_form = false;
  /// The value of a definite problem, if the suite gives only its digits.
  std::string decimal{};

  bool operator==(const Reference&) const = default;
};

/// What makes a problem a definite integral.
struct Range {
  std::string lower;
  std::string upper;
  std::vector<std::string> assumptions;

  bool operator==(const Range&) const = default;
};

/// Where a problem is written, and what its author says of it. None of this bears on a result.
struct Listing {
  /// As the run was given it. Empty in results that do not record it.
  std::string file;
  std::size_t line = 0;
  /// Among the problems of the file, from 1.
  std::size_t number = 0;
  std::string note;
};

struct Problem {
  /// `SUITE/NAME`, unique in a run.
  std::string id;
  std::string suite;
  std::string integrand;
  std::string variable;
  std::size_t integrand_leaf_size = 0;
  Reference reference;
  Listing listing;
  std::optional<Range> range{};

  /// Leaves the listing aside: a problem that moved within its file is the same problem.
  bool operator==(const Problem& other) const;
};

/// `FILE:LINE`, or nothing if that is not known.
std::string file_and_line(const Problem& problem);

/// The integrand, with the limits and the assumptions of a definite problem.
std::string statement_of(const Problem& problem);

struct Step {
  std::string rule;
  std::string state;
  /// What was done, in words. Empty in results that do not record it.
  std::string text{};
};

/// One system's work on one problem.
struct Result {
  Problem problem;
  std::string system;
  Outcome outcome = Outcome::gave_up;
  /// For a definite problem, the value or `diverges`.
  std::optional<std::string> antiderivative;
  std::optional<std::size_t> leaf_size;
  Grade grade = Grade::f;
  /// Why the grade is not A, or why there is no answer.
  std::string message;
  /// Absent if there is no answer, or if the run did not verify.
  std::optional<std::string> verdict;
  std::string verdict_reason;
  std::optional<verifier::Counterexample> counterexample;
  std::vector<verifier::Jump> jumps;
  /// From `integrate` alone: what it could integrate of a sum that has no answer.
  std::string partial;
  /// From `integrate` alone: where an answer is not as real or continuous as was asked.
  std::vector<std::string> caveats;
  std::vector<std::string> nonzero;
  /// What the value of a definite problem needs beyond its assumptions.
  std::vector<std::string> conditions;
  std::vector<std::string> rules;
  std::vector<Step> steps;
  std::vector<integrator::RuleProfile> profile;
  /// What another system was sent and what it replied, in its own language.
  std::string input;
  std::string output;
  /// Absent from a compact baseline.
  std::optional<double> seconds;
};

/// Whether the verdict is `wrong` or `partial`.
bool is_refuted(const Result& result);
/// Stands in the message of a system that asks for a sign or the like, after the system's name.
inline constexpr std::string_view question_marker = " asks: ";
/// Whether the F(-2) is for a question, and not for an error or a crash.
bool asked_question(const Result& result);
/// Ends the reason of a verdict that was not reached in time.
inline constexpr std::string_view lateness = "ran out of time";
/// Whether the system or the verifier overran its limit.
bool ran_out_of_time(const Result& result);
/// The size of the reference, unless that is only a recorded answer.
std::optional<std::size_t> optimal_leaf_size(const Problem& problem);

/// The settings that bear on results. Runs can be resumed or merged only if these agree.
struct Settings {
  double timeout_seconds = 10;
  std::size_t memory_megabytes = 2048;
  bool verify = true;
  bool find_jumps = false;
  bool record_steps = true;
  bool profile_rules = false;
  /// Time Primitiva by its use of the processor, which other programs on the machine do not change.
  bool processor_time = false;

  bool operator==(const Settings&) const = default;
};

struct Shard {
  /// From 1 to `count`.
  std::size_t index = 1;
  std::size_t count = 1;
  /// A hash of the problems and systems of all shards together.
  std::string selection;
};

/// A rule as the report shows it.
struct Rule {
  std::string form;
  std::string gives;
  std::string conditions;
  std::string derivation;
  std::string source;
};

/// Tells one state of a system from another.
struct Release {
  /// As the system states it; empty if it does not.
  std::string version;
  /// A hash of the command and the program, where these can change while the version stays.
  std::string build;

  bool operator==(const Release&) const = default;
};

/// By the name of the system.
using Releases = std::map<std::string, Release>;

struct Run {
  std::string version;
  /// The day in UTC, as `2025-03-14`. Empty in results that do not record it.
  std::string date;
  Releases releases;
  /// False in the files of release 0.1.0, whose sizes are those of `syntax::written_size`.
  bool has_wolfram_sizes = true;
  Settings settings;
  std::optional<Shard> shard;
  /// Whether a filter left out some problems of the suites.
  bool is_filtered = false;
  /// The rules that fired, by name.
  std::map<std::string, Rule> rules;
  /// In suite order; the results of one problem stand together.
  std::vector<Result> results;
};

/// The size of an expression as a run with this `has_wolfram_sizes` counts it; 0 for no text.
std::size_t count_leaves(const std::string& text, bool has_wolfram_sizes);
/// Whether the run covers only some problems of its suites: a shard, or what a filter left.
inline bool is_partial(const Run& run) { return run.is_filtered || run.shard; }
/// The systems that have results, in the order of their first.
std::vector<std::string> system_names(const Run& run);

}  // namespace primitiva::reports
