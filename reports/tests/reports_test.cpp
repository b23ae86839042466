#include <gtest/gtest.h>

#include "reports/baseline.h"
#include "reports/gate.h"
#include "reports/merge.h"
#include "reports/results_json.h"
#include "reports/rule_statement.h"
#include "reports/summary.h"
#include "reports/text.h"
#include "reports/text_file.h"

namespace primitiva::reports {
namespace {

std::string run_json(const Run& run) {
  std::string text;
  write_run(run, [&text](std::string_view part) { text += part; });
  return text;
}

using namespace std::string_literals;
using Strings = std::vector<std::string>;

const std::string fixtures = PRIMITIVA_SOURCE_DIR "/reports/tests/fixtures/";

/// Against an optimal form of 10 leaves.
Result answer(const std::string& id, Grade grade, const char* verdict, std::size_t leaves,
              double seconds = 0.01) {
  Result result;
  result.problem.id = id;
  result.problem.suite = id.substr(0, id.find('/'));
  result.problem.reference.antiderivative = "x";
  result.problem.reference.leaf_size = 10;
  result.system = "primitiva";
  result.grade = grade;
  result.seconds = seconds;
  if (verdict != nullptr) result.verdict = verdict;
  if (leaves > 0) {
    result.outcome = Outcome::answered;
    result.leaf_size = leaves;
  }
  return result;
}

Result good(const std::string& id, double seconds = 0.01) {
  return answer(id, Grade::a, "verified", 10, seconds);
}

Run run_of(std::vector<Result> results) {
  Run run;
  run.results = std::move(results);
  return run;
}

Strings kinds(const std::vector<Change>& changes) {
  Strings result;
  for (const Change& change : changes) result.push_back(change.id + " " + change.what);
  return result;
}

std::string merge_error(std::vector<Run> runs) {
  try {
    merge_runs(std::move(runs));
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

TEST(StoredResults, FormatOneOpensWhole) {
  Strings notices;
  const auto run = read_run(fixtures + "results-format-1.json", notices);
  EXPECT_EQ(run_json(run), read_bytes(fixtures + "results-format-1.json"));
  const auto baseline = read_run(fixtures + "baseline-format-1.json", notices);
  EXPECT_EQ(baseline_json(baseline), read_bytes(fixtures + "baseline-format-1.json"));
  EXPECT_EQ(baseline_json(baseline), baseline_json(run));
  EXPECT_EQ(notices, Strings{});
}

TEST(DecodeText, GivesTheSameTextForEveryEncoding) {
  for (const std::string& bytes : {"a\n\xC3\xA9"s, "\xEF\xBB\xBF\x61\r\n\xC3\xA9"s, "a\r\xC3\xA9"s,
                                   "\xFF\xFE\x61\0\n\0\xE9\0"s, "\xFE\xFF\0a\0\n\0\xE9"s,
                                   "a\0\n\0\xE9\0"s, "\xFF\xFE\0\0a\0\0\0\n\0\0\0\xE9\0\0\0"s}) {
    Strings notices;
    EXPECT_EQ(decode_text(bytes, "f", notices), "a\né");
    EXPECT_EQ(notices, Strings{});
  }
}

TEST(DecodeText, SaysWhereItGuessesACodePage) {
  Strings notices;
  EXPECT_EQ(decode_text("a\n\xE9\x96", "f", notices), "a\né–");
  ASSERT_EQ(notices.size(), 1U);
  EXPECT_TRUE(notices[0].starts_with("f:2: not UTF-8"));
  EXPECT_THROW(decode_text("\xFF\xFE\x61\0\x62"s, "f", notices), Error);
}

TEST(Text, ShortensWithoutBreakingUtf8) {
  EXPECT_EQ(shorten("aé", 2), "a\uFFFD…");
  EXPECT_EQ(printable("\x1B[2J\xFF"), "\uFFFD[2J\uFFFD");
}

TEST(Summary, CountsOnlySolvedProblemsWithAnOptimalFormInTheSizeRatio) {
  Result recorded = answer("t/r", Grade::a, "undecided", 1, 8);
  recorded.problem.reference.origin = Origin::recorded;
  const std::vector<Summary> summaries = summarise(run_of(
      {answer("s/a", Grade::a, "verified", 5, 1), answer("s/b", Grade::b, "real-only", 25, 3),
       answer("s/c", Grade::f, "wrong", 1, 50), answer("s/d", Grade::f, nullptr, 0), recorded}));
  ASSERT_EQ(summaries.size(), 4U);
  EXPECT_EQ(summaries[1].mean_size_ratio, std::nullopt);
  const Summary& all = summaries.back();
  EXPECT_EQ(all.problems, 5U);
  EXPECT_EQ(all.solved, 3U);
  EXPECT_EQ(all.grades, (std::array<std::size_t, grade_count>{2, 1, 0, 2, 0, 0, 0}));
  EXPECT_EQ(all.verdicts, (std::array<std::size_t, 5>{1, 1, 0, 1, 1}));
  EXPECT_EQ(all.mean_size_ratio, 1.5);
  EXPECT_EQ(all.share_no_larger, 0.5);
  EXPECT_EQ(all.median_seconds, 3);
  EXPECT_EQ(all.mean_seconds, 4);
  EXPECT_EQ(all.max_seconds, 8);
}

TEST(Summary, SetsProblemsWithoutAClosedFormApart) {
  auto run = run_of({good("s/a"), good("s/b"), answer("s/c", Grade::f, nullptr, 0),
                     answer("s/d", Grade::a, nullptr, 0), answer("s/e", Grade::f, "wrong", 3)});
  run.results[3].problem.reference.no_closed_form = true;
  run.results[4].problem.reference.no_closed_form = true;
  Table totals = totals_table(run);
  totals.headings.resize(7);
  totals.rows.at(0).resize(7);
  EXPECT_EQ(totals.headings,
            (Strings{"system", "problems", "no closed form", "solved", "% solved", "% A", "A"}));
  EXPECT_EQ(totals.rows[0], (Strings{"primitiva", "5", "2", "2", "66.6%", "66.6%", "2"}));
  EXPECT_EQ(open_problem_table(run).rows.at(0), (Strings{"primitiva", "2", "1", "0", "1", "0"}));
}

TEST(Summary, GroupsSuitesByFolder) {
  auto run = run_of({good("a/1"), good("b/1"), good("c/1"), good("d/1")});
  const Strings files{"/all/trig/a.m", "/all/trig/b.m", "/all/logs/deep/c.m", "/all/d.m"};
  for (std::size_t i = 0; i < files.size(); ++i) run.results[i].problem.listing.file = files[i];
  Strings rows;
  for (const Table& table : folder_tables(run)) {
    for (const Strings& row : table.rows) rows.push_back(table.title + " " + row[0]);
  }
  EXPECT_EQ(rows, (Strings{". d", "logs/deep c", "trig (all)", "trig a", "trig b"}));
  rows.clear();
  for (const Strings& row : summary_table(run).rows) rows.push_back(row[1]);
  EXPECT_EQ(rows, (Strings{"a", "b", "trig/", "c", "d", "(all)"}));
}

TEST(Summary, ComparesTimesOnProblemsThatBothSolve) {
  auto run = run_of(
      {good("s/a", 0.001), good("s/a", 0.05), good("s/b", 1), answer("s/b", Grade::f, nullptr, 0)});
  run.results[1].system = run.results[3].system = "other";
  EXPECT_EQ(speed_table(run).rows, (std::vector<Strings>{{"other", "1", "50.0 ms", "1.00 ms",
                                                          "50.0", "50.0 ms", "1.00 ms", "50.0"}}));
}

TEST(Gate, AloneFailsOnRefutedAnswersAndErrorsOfAllButSpectators) {
  auto run =
      run_of({answer("s/a", Grade::f, "partial", 3), answer("s/b", Grade::crashed, nullptr, 0),
              answer("s/c", Grade::f, nullptr, 0), answer("s/d", Grade::f, "wrong", 3)});
  run.results[3].system = "maxima";
  EXPECT_EQ(kinds(check_run(run).failures), (Strings{"s/a refuted", "s/b error"}));
  EXPECT_EQ(kinds(check_run(run, {{}, {}, {"maxima"}}).failures).back(), "s/d refuted");
  run.results[3].system = "mine";
  EXPECT_EQ(kinds(check_run(run).failures).back(), "s/d refuted");
}

TEST(Gate, ListsEachKindOfLossAndGain) {
  const auto before =
      run_of({good("s/same"), good("s/grade"), good("s/verdict"), good("s/size"), good("s/gone"),
              good("s/filtered"), good("s/smaller"), answer("s/solved", Grade::f, nullptr, 0),
              answer("s/refuted", Grade::f, nullptr, 0)});
  const auto after = run_of(
      {answer("s/smaller", Grade::a, "verified", 9), good("s/same", 100), good("s/solved"),
       answer("s/grade", Grade::c, "verified", 10), answer("s/verdict", Grade::a, "undecided", 10),
       answer("s/size", Grade::a, "verified", 11), answer("s/refuted", Grade::f, "wrong", 3),
       good("s/new"), answer("s/new-and-wrong", Grade::f, "wrong", 3)});
  const Gate gate = compare_runs(before, after, {std::set{"s/filtered"s}, {}, {}});
  EXPECT_EQ(kinds(gate.failures),
            (Strings{"s/grade lost its grade", "s/verdict lost its verdict", "s/size grew",
                     "s/refuted lost its verdict", "s/new-and-wrong refuted", "s/gone missing"}));
  EXPECT_EQ(kinds(gate.improvements),
            (Strings{"s/smaller shrank", "s/solved better grade, better verdict"}));
  EXPECT_EQ(gate.failures[2].before, "A, verified, 10 leaves");
  EXPECT_EQ(gate.failures[2].after, "A, verified, 11 leaves");
}

TEST(Gate, ComparesTimesOnRequestAndAboveTheNoise) {
  const Gate gate =
      compare_runs(run_of({good("s/a", 0.01), good("s/b", 1e-5), good("s/c", 1)}),
                   run_of({good("s/a", 0.03), good("s/b", 1e-4), good("s/c", 1.5)}), {{}, 2.0, {}});
  EXPECT_EQ(kinds(gate.failures), Strings{"s/a slower"});
}

TEST(Gate, DoesNotBlameAnAnswerForTheNewCountOfLeaves) {
  auto before = run_of(
      {answer("s/same", Grade::a, "verified", 7), answer("s/grew", Grade::a, "verified", 6)});
  before.has_wolfram_sizes = false;
  auto after = run_of(
      {answer("s/same", Grade::b, "verified", 11), answer("s/grew", Grade::a, "verified", 11)});
  for (Result& result : after.results) {
    result.antiderivative = "Sqrt[2*a]";
    result.problem.reference.antiderivative = "Sqrt[a]";
  }
  EXPECT_EQ(kinds(compare_runs(before, after).failures), Strings{"s/grew grew"});
  before.has_wolfram_sizes = true;
  EXPECT_EQ(compare_runs(before, after).failures.size(), 2U);
}

TEST(Gate, WithoutVerdictsStillMissesALostAnswer) {
  auto after =
      run_of({answer("s/open", Grade::a, nullptr, 0), answer("s/b", Grade::f, nullptr, 0)});
  after.settings.verify = false;
  EXPECT_EQ(kinds(compare_runs(run_of({good("s/open"), good("s/b")}), after).failures),
            (Strings{"s/open lost its answer", "s/b lost its grade"}));
}

TEST(Baseline, KeepsToOneCountOfLeaves) {
  auto earlier = run_of({good("s/a"), good("s/b")});
  earlier.has_wolfram_sizes = false;
  auto run = run_of({answer("s/b", Grade::a, "verified", 11)});
  run.results[0].antiderivative = "Sqrt[2*a]";
  EXPECT_TRUE(renewed_baseline(earlier, run).has_wolfram_sizes);
  run.is_filtered = true;
  const auto renewed = renewed_baseline(earlier, run);
  EXPECT_FALSE(renewed.has_wolfram_sizes);
  EXPECT_EQ(renewed.results.at(1).leaf_size, 7U);
}

TEST(Gate, FollowsARenamedSuite) {
  const Gate gate =
      compare_runs(run_of({good("old/a"), good("old/b")}),
                   run_of({good("new/b"), answer("new/a", Grade::a, "verified", 11)}));
  EXPECT_EQ(kinds(gate.failures), Strings{"new/a grew"});
}

TEST(RuleStatement, HoldsMathematicsOnly) {
  const RuleStatement plain = plain_statement(
      {"x^m", "r*Int[x]",
       "with r = SquareRoot(a), s = Root(b, 3); valid if m != -1, integer(m); used when !numeric",
       "", ""});
  EXPECT_EQ(plain.identity, "Int[x^m, x] == r*Int[x, x]");
  EXPECT_EQ(plain.definitions, (Strings{"r == Sqrt[a]", "s == b^(1/3)"}));
  EXPECT_EQ(plain.conditions, Strings{"m != -1"});
  EXPECT_TRUE(plain.has_more_conditions);
  EXPECT_EQ(plain_statement({"Powers[linear, quadratic]", "x", "", "", ""}).identity, "");
  EXPECT_EQ(plain_statement({"x", "r", "with r = plain(x)", "", ""}).identity, "");
}

TEST(Merge, DealsShardsBackAndNamesWhatIsAmiss) {
  auto first = run_of({good("s/z"), good("s/x")});
  auto second = run_of({good("s/y")});
  first.shard = {1, 2, "same"};
  second.shard = {2, 2, "same"};
  EXPECT_EQ(run_json(merge_runs({second, first})),
            run_json(run_of({good("s/z"), good("s/y"), good("s/x")})));
  EXPECT_EQ(merge_error({first}), "shard 2/2 is missing");
  EXPECT_EQ(merge_error({first, first}), "shard 1/2 is given twice");
  second.shard = {2, 2, "other"};
  EXPECT_TRUE(merge_error({first, second}).starts_with("these are not shards of one run"));
}

TEST(Merge, PutsTheSystemsOfAProblemTogether) {
  const auto ours = run_of({good("s/b"), good("s/a")});
  auto theirs = ours;
  for (Result& result : theirs.results) result.system = "maxima";
  EXPECT_EQ(
      run_json(merge_runs({ours, theirs})),
      run_json(run_of({ours.results[0], theirs.results[0], ours.results[1], theirs.results[1]})));
  EXPECT_EQ(merge_error({ours, ours}), "two runs hold a result of primitiva for s/b");
  theirs.settings.timeout_seconds = 1;
  EXPECT_TRUE(merge_error({ours, theirs}).starts_with("the runs have different settings"));
}

}  // namespace
}  // namespace primitiva::reports
