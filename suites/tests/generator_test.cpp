#include "suites/generator/generator.h"

#include <gtest/gtest.h>
#include <primitiva/integrate.h>
#include <primitiva/verify.h>

#include "suites/generator/one_fraction.h"
#include "suites/generator/probe.h"
#include "suites/generator/singularities.h"

namespace primitiva::suites::generator {
namespace {

bool is_closed(std::initializer_list<const char*> exponents, long degree = 0) {
  Singularities points;
  long point = 0;
  for (const char* text : exponents) points.add(syntax::number(++point), syntax::parse(text));
  points.add_polynomial(degree);
  return points.has_closed_form();
}

TEST(Generator, KnowsWhichExponentsHaveClosedForms) {
  EXPECT_TRUE(is_closed({"-1", "-2", "-1", "-3", "-1", "2"}));
  EXPECT_TRUE(is_closed({"m", "n", "-1", "-2"}, 3));
  EXPECT_TRUE(is_closed({"m", "n", "p"}, 3));
  EXPECT_FALSE(is_closed({"m", "n", "p", "-1"}));
  EXPECT_TRUE(is_closed({"m", "n", "1-m-n", "-1"}));
  EXPECT_TRUE(is_closed({"1/2", "1/2", "-1/2", "3/2", "-1"}));
  EXPECT_FALSE(is_closed({"1/2", "1/2", "1/2", "1/2", "1/2"}));
  EXPECT_TRUE(is_closed({"m", "-m-1", "n", "-n-1"}));
  EXPECT_FALSE(is_closed({"m", "-m-1", "n", "-n-1"}, 1));
}

TEST(Generator, RestsOnTheSeedAlone) {
  std::vector<reports::Problem> many = generate(Family::linear, 40, 7);
  EXPECT_NE(many[0].integrand, generate(Family::linear, 1, 8)[0].integrand);
  many.resize(10);
  EXPECT_EQ(many, generate(Family::linear, 10, 7));
}

TEST(Generator, MultipliesOutOverOneDenominator) {
  EXPECT_EQ(one_fraction(syntax::parse("(x + E^x)^2/x + Log[1 + 1/x]")),
            syntax::parse("(x^2 + 2*x*E^x + E^(2*x) + x*Log[(x + 1)/x])/x"));
  EXPECT_EQ(one_fraction(syntax::parse("(E^(2*x) - 1)/(E^x + 1)")), syntax::parse("E^x - 1"));
  EXPECT_THROW(one_fraction(syntax::parse("1/((x + 1)^2 - x^2 - 2*x - 1)")), syntax::Error);
}

TEST(Generator, SeesThroughDegenerateTrees) {
  EXPECT_EQ(probe(syntax::parse("Log[x] + ArcSec[x]")), Probed::nonzero);
  EXPECT_EQ(probe(syntax::parse("Sin[x]^2 + Cos[x]^2 - 1")), Probed::zero);
  EXPECT_EQ(probe(syntax::parse("Sin[1/(Log[E^x] - x)]")), Probed::undefined);
  EXPECT_EQ(probe(syntax::parse("1/(x + Sqrt[x^2])")), Probed::undefined);
}

TEST(Generator, DerivesReferencesThatVerify) {
  for (const Family family : {Family::exp_log, Family::elementary}) {
    int verified = 0;
    for (const reports::Problem& problem : generate(family, 40, 1)) {
      const verifier::Verdict verdict =
          verifier::verify(syntax::parse(problem.integrand),
                           syntax::parse(problem.reference.antiderivative), syntax::symbol("x"))
              .verdict;
      if (verdict == verifier::Verdict::undecided) continue;
      EXPECT_EQ(name(verdict), "verified") << problem.integrand;
      ++verified;
    }
    EXPECT_GE(verified, 38);
  }
}

class RandomIntegrands : public testing::TestWithParam<std::size_t> {};

TEST_P(RandomIntegrands, GetNoAnswerThatFailsToVerify) {
  const syntax::Expr x = syntax::symbol("x");
  int solved = 0;
  const std::vector<reports::Problem> problems = generate(static_cast<Family>(GetParam()), 80, 1);
  for (const reports::Problem& problem : problems) {
    const syntax::Expr integrand = syntax::parse(problem.integrand);
    const integrator::Result result = integrator::integrate(integrand, x);
    EXPECT_NE(result.status, integrator::Status::bad_input) << problem.integrand;
    if (!result.antiderivative) continue;
    ++solved;
    const verifier::Report report = verifier::verify(integrand, *result.antiderivative, x);
    EXPECT_EQ(name(report.verdict), "verified") << problem.integrand;
  }
  // Giving up everywhere must not pass.
  EXPECT_GT(2 * solved, std::ssize(problems));
}

INSTANTIATE_TEST_SUITE_P(Generator, RandomIntegrands,
                         testing::Range<std::size_t>(0, static_cast<std::size_t>(Family::exp_log)),
                         [](const auto& test) { return std::string(family_names[test.param]); });

}  // namespace
}  // namespace primitiva::suites::generator
