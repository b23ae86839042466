// Answers on the real line.
#include <gmock/gmock.h>
#include <primitiva/indefinite.h>
#include <primitiva/verify.h>

#include "definite/numerics/curve.h"
#include "indefinite/real/signs.h"
#include "indefinite/tests/first_course.h"
#include "indefinite/tests/referee.h"

namespace primitiva::indefinite {
namespace {

using syntax::parse;

void expect_real_and_continuous(const Expr& integrand) {
  for (const Style style : {Style::small, Style::readable}) {
    const integrator::Result result =
        integrate(integrand, symbol("x"), {.style = style, .real = true});
    ASSERT_TRUE(result.antiderivative) << print(integrand) << ": " << result.message;
    const Judgement found = judge(integrand, *result.antiderivative, symbol("x"));
    EXPECT_TRUE(found.is_real && found.agrees)
        << print(integrand) << " gave " << print(*result.antiderivative) << ", which fails at "
        << found.x;
    if (free_symbols(integrand).size() == 1) {
      EXPECT_THAT(result.caveats, testing::IsEmpty()) << print(integrand);
    }
  }
}

TEST(Referee, SeesJumpsAndImaginaryParts) {
  EXPECT_FALSE(
      judge(parse("Sqrt[1-Cos[x]]"), parse("-2*Sin[x]/Sqrt[1-Cos[x]]"), symbol("x")).agrees);
  EXPECT_FALSE(judge(parse("1/x"), parse("Log[x]"), symbol("x")).is_real);
  EXPECT_FALSE(judge(parse("1/x"), parse("Log[-x^2]/2"), symbol("x")).is_somewhere_real);
}

TEST(Real, HoldsForAFirstCourse) {
  std::ranges::for_each(first_course(), expect_real_and_continuous);
}

TEST(Real, HoldsForIntegrandsWithSteps) {
  for (const char* text : {"x/Sqrt[x^2-4*x]",
                           "Abs[x]",
                           "Abs[x^2-1]",
                           "Exp[-Abs[x]]",
                           "Max[x,x^2]",
                           "1/Abs[x]",
                           "Abs[Sin[x]]",
                           "Floor[x]",
                           "x*Floor[x]",
                           "Exp[-x]*Abs[Sin[x]]",
                           "x*Abs[Cos[x]]",
                           "Sqrt[Abs[x]]",
                           "1/(1+x*Abs[x])",
                           "Abs[Abs[x]-1]",
                           "Min[x,1,x^2]",
                           "Abs[x-a]",
                           "Sqrt[x]*Abs[Log[x]]",
                           "1/(Abs[x]+x+1)",
                           "Mod[x,2]^2",
                           "Piecewise[{{x^2,x<0},{Sqrt[x],x<2}},1]",
                           "Piecewise[{{Sin[x],-1<x<1}}]",
                           "x*Abs[Sin[3*x]]"}) {
    expect_real_and_continuous(parse(text));
  }
}

TEST(Real, IsImpliedByAStep) {
  EXPECT_EQ(integrate(parse("1/Abs[x]"), symbol("x")).antiderivative, parse("Sign[x]*Log[Abs[x]]"));
  EXPECT_EQ(integrate(parse("Abs[a]/x"), symbol("x")).antiderivative, parse("Abs[a]*Log[x]"));
}

TEST(Real, StaysRightForParametersOfEitherSign) {
  for (const char* text : {"1/(x^2-a)", "1/(a+b*x)", "1/Sqrt[x^2+a]", "1/(x*Sqrt[a+b*x])"}) {
    const Expr answer = integrate(parse(text), symbol("x"), {.real = true}).antiderivative.value();
    EXPECT_EQ(verifier::verify(parse(text), answer, symbol("x"), {.real_variable = true}).verdict,
              verifier::Verdict::verified)
        << print(answer);
  }
}

TEST(Real, SaysWhatItDidNotReach) {
  const auto caveats = [](const char* text) {
    return integrate(parse(text), symbol("x"), {.real = true}).caveats;
  };
  EXPECT_THAT(caveats("1/(x^2+a)"), testing::ElementsAre(testing::HasSubstr("not real")));
  EXPECT_THAT(caveats("Abs[Cos[x]-x]"),
              testing::ElementsAre(testing::HasSubstr("jumps at x = 0.739")));
  EXPECT_FALSE(integrate(parse("x^Floor[x]"), symbol("x")).antiderivative);
  EXPECT_THAT(integrate(parse("Abs[Log[x]]"), symbol("x")).message, testing::HasSubstr("assume"));
  EXPECT_TRUE(integrate(parse("Abs[Log[x]]"), symbol("x"), {.assumptions = {parse("x > 0")}})
                  .antiderivative);
  EXPECT_FALSE(integrate(parse("Abs[x+I]"), symbol("x")).antiderivative);
}

TEST(Identities, HoldAtRealPoints) {
  EXPECT_GE(identities().size(), 20);
  for (const Formula& row : identities()) {
    for (const long u : {-97, -41, -13, 5, 23, 58}) {
      const Bindings point{{"u", fraction(u, 11)}, {"v", fraction(7 - u, 13)}};
      EXPECT_LT(std::abs(approximate(with(row.form, point)).value() -
                         approximate(with(row.result, point)).value()),
                1e-9)
          << print(row.form) << " at " << u;
    }
  }
}

}  // namespace
}  // namespace primitiva::indefinite
