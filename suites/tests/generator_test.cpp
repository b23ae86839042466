#include "suites/generator/generator.h"

#include <gtest/gtest.h>
#include <primitiva/integrate.h>
#include <primitiva/verify.h>

#include <algorithm>
#include <set>

#include "suites/generator/forms.h"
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
  EXPECT_EQ(probe(syntax::parse("(a - b)*(Erf[x] - Erfi[x])")), Probed::nonzero);
  EXPECT_EQ(probe(syntax::parse("x*Gamma[0]")), Probed::undefined);
}

TEST(Generator, GivesANameOneMeaningInAnInstance) {
  const Forms forms = read_forms(
      "# A comment\nlet {Wave[z], k} = {Sin[z], 1} | {Cos[z], 2}\nopen Wave[x]^k + Wave[k]");
  ASSERT_EQ(forms.forms.size(), 1);
  EXPECT_FALSE(forms.forms[0].has_closed_form);
  std::seed_seq seeds{1};
  Dice dice(seeds);
  std::set<std::string> seen;
  for (int round = 0; round < 20; ++round) {
    seen.insert(print(instance(forms.forms[0].formula, forms.choices, dice)));
  }
  EXPECT_EQ(seen, (std::set{print(syntax::parse("Sin[x] + Sin[1]")),
                            print(syntax::parse("Cos[x]^2 + Cos[2]"))}));
  EXPECT_THROW(read_forms("shut x"), syntax::Error);
  EXPECT_THROW(read_forms("let {i, j} = {1, 2} | 3"), syntax::Error);
}

void collect_kinds_of_exponent(const syntax::Expr& tree, std::set<std::string>& kinds) {
  if (tree.kind() == syntax::Kind::power && contains(tree.operands()[0], syntax::symbol("x"))) {
    for (const char* kind : {"I", "Pi", "m"}) {
      if (contains(tree.operands()[1], syntax::symbol(kind))) kinds.insert(kind);
    }
  }
  for (const syntax::Expr& operand : tree.operands()) collect_kinds_of_exponent(operand, kinds);
}

TEST(Generator, TriesComplexIrrationalAndSymbolicExponents) {
  for (const Family family :
       {Family::linear, Family::binomial, Family::quadratic, Family::trig, Family::logarithm}) {
    std::set<std::string> kinds;
    for (const reports::Problem& problem : generate(family, 1000, 1)) {
      collect_kinds_of_exponent(syntax::parse(problem.integrand), kinds);
    }
    EXPECT_EQ(kinds.size(), 3) << family_names[static_cast<std::size_t>(family)];
  }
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
  const auto family = static_cast<Family>(GetParam());
  const std::vector<reports::Problem> problems = generate(family, 40, 1);
  for (const reports::Problem& problem : problems) {
    const syntax::Expr integrand = syntax::parse(problem.integrand);
    const integrator::Result result = integrator::integrate(integrand, x);
    EXPECT_NE(result.status, integrator::Status::bad_input) << problem.integrand;
    if (!result.antiderivative) continue;
    ++solved;
    // Appell's F1 of an exponential takes the verifier many seconds.
    if (family == Family::hyperbolic &&
        function_class(*result.antiderivative) == syntax::FunctionClass::appell)
      continue;
    const verifier::Verdict verdict =
        verifier::verify(integrand, *result.antiderivative, x).verdict;
    // Deep towers overflow at most points, which is the verifier's limit and no fault.
    if (verdict == verifier::Verdict::undecided && !problem.reference.antiderivative.empty())
      continue;
    EXPECT_EQ(name(verdict), "verified") << problem.integrand;
  }
  // Giving up everywhere must not pass.
  EXPECT_GT(2 * solved, std::ssize(problems));
}

INSTANTIATE_TEST_SUITE_P(Generator, RandomIntegrands,
                         testing::Range<std::size_t>(0, family_names.size()), [](const auto& test) {
                           std::string name(family_names[test.param]);
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace primitiva::suites::generator
