#include <gtest/gtest.h>
#include <primitiva/definite.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "definite/claim.h"
#include "definite/parameters/samples.h"
#include "definite/undecided.h"
#include "verifier/identity.h"

namespace primitiva::definite {
namespace {

using syntax::parse;

struct Row {
  std::string integrand, variable, lower, upper, assume, value, conditions;
};

std::vector<Row> read_rows(const std::filesystem::path& file) {
  std::ifstream lines(file);
  std::vector<Row> rows;
  for (std::string line; std::getline(lines, line);) {
    std::istringstream cells(line);
    Row& row = rows.emplace_back();
    for (std::string* cell : {&row.integrand, &row.variable, &row.lower, &row.upper, &row.assume,
                              &row.value, &row.conditions}) {
      std::getline(cells, *cell, '\t');
    }
  }
  return {rows.begin() + 1, rows.end()};
}

Result integral(const std::string& integrand, const std::string& lower, const std::string& upper,
                const std::string& assume = "") {
  Options options{.time_limit = std::chrono::minutes(4)};
  if (!assume.empty()) options.assumptions = {parse(assume)};
  return integrate(parse(integrand), symbol("x"), parse(lower), parse(upper), options);
}

std::string conditions_of(const Result& result) {
  std::string text;
  for (const Expr& condition : result.conditions)
    text += (text.empty() ? "" : ", ") + print(condition);
  return text;
}

std::string refusal(const std::string& lower, const std::string& assume) {
  try {
    integral("x", lower, "1", assume);
  } catch (const syntax::Error& error) {
    return error.what();
  }
  return "";
}

TEST(Definite, KnownIntegralsGetTheirValuesAndConditions) {
  for (const Row& row : read_rows(PRIMITIVA_SOURCE_DIR "/definite/tests/rows.tsv")) {
    SCOPED_TRACE(row.integrand);
    const Result result = integral(row.integrand, row.lower, row.upper, row.assume);
    EXPECT_EQ(conditions_of(result), row.conditions);
    EXPECT_EQ(result.status, row.value == "diverges" ? Status::diverges : Status::exact)
        << result.message;
    if (!result.value) continue;
    std::vector<Expr> known = result.conditions;
    if (!row.assume.empty()) known.push_back(parse(row.assume));
    const Expr error = *result.value - parse(row.value);
    for (unsigned seed = 0; seed < 6; ++seed) {
      const auto sample = draw_sample(free_symbols(call("List", {error, call("List", known)})),
                                      read_facts(known), seed);
      EXPECT_EQ(verifier::evaluate(with(error, sample.value())), 0.0L) << print(*result.value);
    }
  }
}

TEST(Definite, TheCorpusGetsExactValues) {
  const std::filesystem::path file = PRIMITIVA_CORPUS_DIR "/definite/holpy.tsv";
  if (!exists(file)) GTEST_SKIP() << file << " is absent";
  for (const Row& row : read_rows(file)) {
    const Result result = integral(row.integrand, row.lower, row.upper);
    ASSERT_EQ(result.status, Status::exact) << row.integrand;
    const double expected = std::stod(row.value);
    EXPECT_NEAR(std::stod(*result.numeric), expected, 1e-12 * (1 + std::abs(expected)))
        << row.integrand;
  }
}

TEST(Definite, ValuesAreSimplified) {
  EXPECT_EQ(integral("1/(x^2-4)", "3", "4").value, parse("Log[5/3]/4"));
  EXPECT_EQ(integral("Sqrt[a^2-x^2]", "-a", "a", "a>0").value, parse("Pi*a^2/2"));
  EXPECT_EQ(integral("Log[1+x]/(1+x^2)", "0", "1").value, parse("Pi*Log[2]/8"));
  EXPECT_EQ(integral("Cos[x]/(x^2+2*x+2)", "-Infinity", "Infinity").value, parse("Pi*Cos[1]/E"));
  EXPECT_EQ(integral("1/(1+x^5)", "0", "Infinity").value, parse("Pi/(5*Cos[3*Pi/10])"));
  EXPECT_EQ(integral("1/(1+a*Cos[x])^2", "0", "Pi", "0<a<1").value, parse("Pi/(1-a^2)^(3/2)"));
}

TEST(Definite, SpecialCasesAreKept) {
  EXPECT_EQ(integral("Cos[n*x]", "0", "Pi", "Element[n,Integers]").value,
            parse("Piecewise[{{Pi, n == 0}}, 0]"));
  EXPECT_EQ(integral("x^n", "1", "2", "n == -1").value, parse("Log[2]"));
}

TEST(Definite, DivergenceIsPlaced) {
  EXPECT_EQ(integral("Tan[x]", "0", "9").message, "the integral diverges at x = Pi/2");
  EXPECT_EQ(conditions_of(integral("a/x^2", "0", "1")), "a != 0");
}

TEST(Definite, ADecimalValueStandsInForAMissingClosedForm) {
  const Result result = integral("x^x", "0", "1");
  EXPECT_EQ(result.status, Status::numeric);
  EXPECT_EQ(result.numeric, "0.7834305107");
  EXPECT_EQ(integral("x^(a*x)", "0", "1").status, Status::unknown);
  EXPECT_EQ(integral("f[x]", "0", "1").status, Status::unknown);
}

TEST(Definite, TinyValuesAndThinLayersAreNotLost) {
  EXPECT_NE(integral("E^(-x^2)", "200", "Infinity").value, Expr());
  EXPECT_EQ(integral("x^x + 10^9*E^(-10^9*x)", "0", "1").numeric, "1.783430511");
}

TEST(Definite, AClaimedValueIsJudged) {
  const auto verdict = [](const char* integrand, const char* claim) {
    return judge_claim({parse(integrand), symbol("x"), Expr(), number(1)}, parse(claim), {})
        .verdict;
  };
  EXPECT_EQ(verdict("1/(1+x^2)", "ArcTan[1/2] + ArcTan[1/3]"), verifier::Verdict::verified);
  EXPECT_EQ(verdict("1/(1+x^2)", "Pi/4 + 10^-30"), verifier::Verdict::wrong);
  EXPECT_EQ(verdict("x^n", "1/(1+n)"), verifier::Verdict::verified);
  EXPECT_EQ(verdict("x^n", "1/(1+Abs[n])"), verifier::Verdict::wrong);
  EXPECT_EQ(verdict("1/(2*x-1)", "0"), verifier::Verdict::wrong);
  EXPECT_EQ(verdict("1/(2*x-1)", "diverges"), verifier::Verdict::verified);
  EXPECT_EQ(verdict("x", "diverges"), verifier::Verdict::wrong);
  EXPECT_EQ(verdict("x^x", "4/5"), verifier::Verdict::wrong);
  EXPECT_EQ(verdict("f[x]", "1"), verifier::Verdict::undecided);
}

TEST(Definite, BadLimitsAndAssumptionsAreRefusedByName) {
  EXPECT_EQ(refusal("I", ""), "the limit 'I' is not a real number");
  EXPECT_TRUE(refusal("x", "").starts_with("the limit 'x' holds the variable"));
  EXPECT_TRUE(refusal("0", "a > 1 && a < 0")
                  .starts_with("the assumption 'a > 1 && a < 0' is contradictory"));
  EXPECT_TRUE(refusal("0", "a + 1").starts_with("cannot read the assumption 'a + 1'"));
  EXPECT_EQ(refusal("0", "1000 < a < 1001 && b > a^2"), "");
}

TEST(Relations, ProofsAreSoundAtSamples) {
  const Expr pool = parse(
      "{a, a - 1, a - b, a*b, a^2 - b^2, a^2 - 1, b + 2, a - Sqrt[a^2 - 1], Log[a], a/b - 1, a + "
      "Cos[b], b - a*Sin[a]}");
  int proofs = 0;
  for (const char* premise : {"a > 1", "a != 0", "a > 2*b && b > 0", "a < b && b < -1",
                              "a > b && b >= 0", "a^2 > 1 && b < -2", "0 < a < 1 && b == 0"}) {
    const Facts facts = read_facts({parse(premise)});
    for (const Expr& expr : pool.operands()) {
      const Signs proved = possible_signs(expr, facts.relations);
      proofs += within(proved, sign::nonzero) ? 1 : 0;
      for (unsigned seed = 0; seed < 12; ++seed) {
        const Bindings sample = draw_sample({"a", "b"}, facts, seed).value();
        const Signs found =
            attempt([&] { return sign_of_constant(with(expr, sample)); }).value_or(sign::any);
        EXPECT_NE(found & proved, 0U) << print(expr) << " where " << premise;
      }
    }
  }
  EXPECT_GE(proofs, 15);
}

}  // namespace
}  // namespace primitiva::definite
