#include <gtest/gtest.h>

#include "reports/text_file.h"
#include "suites/formats/json_suite.h"
#include "suites/grade.h"
#include "suites/selection.h"
#include "suites/suite.h"
#include "suites/tests/loading.h"

namespace primitiva::suites {
namespace {

namespace fs = std::filesystem;
using reports::Grade;
using reports::Problem;
using syntax::parse;

Strings ids(const std::vector<Problem>& problems) {
  Strings result;
  for (const Problem& problem : problems) result.push_back(problem.id);
  return result;
}

TEST(RubiSuite, ReadsEveryKindOfProblem) {
  const Loaded loaded = load("s.m", R"((* a (* nested *)
{x^9, x, 1, hidden} *)
{t^7, t, If[$VersionNumber<9, 2, 1], If[$VersionNumber>=8, t^8/8, old]}
{1/(4+x^2),
   x, 1,

   ArcTan[x/2]/2, -ArcCot[x/2]/2} (* and a second form *)
{x^x, x, 0, 1 + CannotIntegrate[x^x, x]}
{Sin[7*x], x, -3, 0}
{0*a, x, 1, 0})");
  EXPECT_EQ(loaded.errors, Strings{});
  ASSERT_EQ(loaded.problems.size(), 5U);
  EXPECT_EQ(loaded.problems[0].variable, "t");
  EXPECT_EQ(parse(loaded.problems[0].reference.antiderivative), parse("t^8/8"));
  EXPECT_EQ(parse(loaded.problems[1].reference.alternative), parse("-ArcCot[x/2]/2"));
  EXPECT_TRUE(loaded.problems[2].reference.no_closed_form);
  EXPECT_EQ(loaded.problems[3].reference, reports::Reference{});
  EXPECT_EQ(loaded.problems[4].reference.antiderivative, "0");
}

TEST(RubiSuite, ABadProblemCostsOnlyItself) {
  const Loaded loaded = load("s.m", R"({(x, x, 1, x}
{x^7, x, 1, x^8/8
{x^8, x, 1, x^9/9}
stray words
{x, x, 1}
{x +, x, 1, x}
{x, Pi, 1, x}
{x^9, x, 1, x^10/10}
(* never closed)");
  EXPECT_EQ(loaded.problems.size(), 2U);
  expect_starts(loaded.errors,
                {"s.m:1: expected ')'", "s.m:2: the problem lacks its closing '}'",
                 "s.m:4: expected a problem", "s.m:5: expected {integrand", "s.m:9: this comment",
                 "s.m:6: in the integrand", "s.m:7: the variable must be a name"});
}

TEST(Ids, AreFrozenAndSurviveAddingReorderingAndSpacing) {
  const Strings first = ids(load("s.m", "{x^7, x, 1, a}\n{x^8, x, 1, b}").problems);
  const Strings second = ids(
      load("s.m", "{{x^9, x, 1, c},\n{x ^ 8,x,2,d},\n{x^7, x, 1, a},\n{x^7, x, 1, a}}").problems);
  EXPECT_EQ(first.at(0), "s/f4bca35936");
  EXPECT_EQ(second, (Strings{second.at(0), first.at(1), first.at(0), first.at(0) + "-2"}));
}

TEST(JsonSuite, FormatOneOpensWholeAndReadsBack) {
  Diagnostics diagnostics;
  const auto problems =
      load_problems({PRIMITIVA_SOURCE_DIR "/suites/tests/fixtures/format-1.json"}, diagnostics);
  EXPECT_EQ(diagnostics.errors, Strings{});
  ASSERT_EQ(problems.size(), 6U);
  EXPECT_EQ(problems[0].id, "frozen/square");
  EXPECT_EQ(problems[1].reference.source, "the power rule");
  EXPECT_EQ(problems[2].reference.origin, reports::Origin::published);
  EXPECT_EQ(optimal_leaf_size(problems[2]), 2U);
  EXPECT_EQ(optimal_leaf_size(problems[3]), std::nullopt);
  EXPECT_TRUE(problems[4].reference.no_closed_form);
  EXPECT_EQ(load("other.json", json_suite_text(problems)).problems, problems);
}

TEST(JsonSuite, NamesEachBadProblemWithItsLine) {
  const Loaded loaded = load("s.json", R"({"Format": 1, "PROBLEMS": [
    {"ID": "a", "Integrand": "x"},
    {"id": "b",
     "integrnd": "x"},
    {"integrand": "x", "reference": "x^2/2"},
    {"integrand": "x", "INTEGRAND": "y"},
    7,
    {"id": "a", "integrand": "x^2"}]})");
  EXPECT_EQ(ids(loaded.problems), Strings{"s/a"});
  expect_starts(loaded.errors, {R"(s.json:3: unknown key "integrnd"; did you mean "integrand"?)",
                                R"(s.json:5: a reference needs an "origin")",
                                R"(s.json:6: the key "integrand" stands twice)",
                                "s.json:7: expected an object", R"(s.json:8: duplicate id "s/a")"});
}

TEST(JsonSuite, NamesWhatIsWrongWithTheFile) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "s.json:1: the file is empty"},
      {R"({"format": 1, "problems": []})", "s.json:1: the suite is empty"},
      {R"({"format": 2, "anything": 0})", "s.json:1: format 2 is newer"},
      {R"({"format": 1, "problms": []})",
       R"(s.json:1: expected {"format": 1, "problems": [...]}, but found the key "problms")"},
      {R"({"format": 1, "nmae": "", "problems": []})", R"(s.json:1: unknown key "nmae")"},
      {"{\"format\": 1,\n\"problems\": [\n{]}", "s.json:3: not valid JSON"},
      {std::string(50000, '['), "s.json:1: the JSON is nested too deeply"}};
  for (const auto& [text, error] : cases) expect_starts(load("s.json", text).errors, {error});
}

TEST(Corpus, EveryFileReadsWhole) {
  if (!fs::exists(PRIMITIVA_CORPUS_DIR)) GTEST_SKIP() << "no corpus in " PRIMITIVA_CORPUS_DIR;
  const std::vector<std::pair<std::string, std::size_t>> counts{{"linear", 4010},
                                                                {"binomial", 5848},
                                                                {"quadratic", 4391},
                                                                {"rational", 379},
                                                                {"textbook", 1373}};
  for (const auto& [folder, count] : counts) {
    Diagnostics diagnostics;
    EXPECT_EQ(load_problems({fs::path(PRIMITIVA_CORPUS_DIR) / folder}, diagnostics).size(), count);
    EXPECT_EQ(diagnostics.errors, Strings{});
  }
}

TEST(Selection, SamplesRestOnTheSeedAndGrowByAddition) {
  std::vector<Problem> problems(100);
  for (std::size_t i = 0; i < problems.size(); ++i) problems[i].id = "s/" + std::to_string(100 + i);
  const auto sample = [&](std::size_t size, std::uint64_t seed) {
    return ids(select(problems, {{}, {}, size, seed}, {}));
  };
  EXPECT_EQ(sample(10, 1).size(), 10U);
  EXPECT_NE(sample(10, 1), sample(10, 2));
  EXPECT_TRUE(std::ranges::includes(sample(20, 1), sample(10, 1)));
  EXPECT_EQ(ids(select(problems, {{"s/105", "1?7"}, {}, {}, 1}, {})).size(), 11U);
  for (const char* text : {"0/2", "3/2", "1", "1/2x", "/", ""}) {
    EXPECT_THROW(parse_shard(text), reports::Error) << text;
  }
}

Grade grade(const std::string& answer, const std::string& reference,
            const std::string& second = "") {
  reports::Result result;
  result.problem.reference.antiderivative = reference;
  result.problem.reference.alternative = second;
  record_answer(result, parse(answer));
  return result.grade;
}

TEST(Grade, FollowsClassAndSize) {
  EXPECT_EQ(grade("a + Log[x]", "Log[x]"), Grade::a);
  EXPECT_EQ(grade("a + b + Log[x]", "Log[x]"), Grade::b);
  EXPECT_EQ(grade("a + b + Log[x]", "Log[x]", "Log[2*x]"), Grade::a);
  EXPECT_EQ(grade("Log[x]", "Sqrt[x]"), Grade::c);
  EXPECT_EQ(grade("Log[I*x]", "Log[1+2*x]"), Grade::c);
  EXPECT_EQ(grade("Log[I*x]", "Log[I+x]"), Grade::a);
  EXPECT_EQ(grade("InverseWeierstrassP[x, {4, 0}]", "EllipticF[x, -1]"), Grade::a);
  EXPECT_EQ(grade("Erf[I*x]", ""), Grade::a);
}

TEST(Grade, OnlyARefutationMakesAnAnswerAnF) {
  using enum verifier::Verdict;
  for (const verifier::Verdict verdict : {verified, real_only, partial, wrong, undecided}) {
    reports::Result result;
    record_answer(result, parse("x"));
    verifier::Report report;
    report.verdict = verdict;
    record_verdict(result, report);
    EXPECT_EQ(result.grade, verdict == partial || verdict == wrong ? Grade::f : Grade::a);
  }
}

TEST(Grade, GivingUpInTimeIsAnAWhereNoClosedFormIsKnown) {
  reports::Result result;
  record_failure(result, reports::Outcome::gave_up, "");
  EXPECT_EQ(result.grade, Grade::f);
  result.problem.reference.no_closed_form = true;
  record_failure(result, reports::Outcome::gave_up, "");
  EXPECT_EQ(result.grade, Grade::a);
  record_timeout(result, 1);
  EXPECT_EQ(result.grade, Grade::out_of_time);
}

}  // namespace
}  // namespace primitiva::suites
