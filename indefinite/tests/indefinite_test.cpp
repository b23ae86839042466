// Assumptions, the readable style, and steps in words.
#include <gmock/gmock.h>
#include <primitiva/indefinite.h>
#include <primitiva/verify.h>

#include "indefinite/assumed.h"
#include "indefinite/tests/first_course.h"
#include "indefinite/tests/referee.h"

namespace primitiva::indefinite {
namespace {

using syntax::parse;
using testing::HasSubstr;

integrator::Result in_readable_style(const std::string& integrand) {
  return integrate(parse(integrand), symbol("x"), {.style = Style::readable, .record_steps = true});
}

Expr assuming(const std::string& integrand, const std::string& fact) {
  return integrate(parse(integrand), symbol("x"), {.assumptions = {parse(fact)}})
      .antiderivative.value();
}

TEST(Assumed, OnlyProvedSignsSimplify) {
  const Assumed assumed({parse("a > 0"), parse("b < a"), parse("c < 0")});
  EXPECT_EQ(assumed.simplified(parse("Sqrt[a^2] + Sqrt[b^2] + Abs[c] + Sqrt[d^4]")),
            parse("a + Sqrt[b^2] - c + Sqrt[d^4]"));
  EXPECT_EQ(assumed.integrate(parse("(a*x+1)^n"), symbol("x"), {}).nonzero,
            std::vector{parse("n+1")});
}

TEST(Assumed, SignsChooseForms) {
  EXPECT_EQ(assuming("1/(a + b*x + c*x^2)", "b^2 < 4*a*c"),
            parse("2*ArcTan[(b + 2*c*x)/Sqrt[4*a*c - b^2]]/Sqrt[4*a*c - b^2]"));
  EXPECT_EQ(assuming("1/(x^2 + a)", "a < 0"), parse("-ArcTanh[x/Sqrt[-a]]/Sqrt[-a]"));
  EXPECT_EQ(assuming("1/(x^2 - 1)", "x > 1"), parse("-ArcCoth[x]"));
  EXPECT_THAT(print(assuming("1/(a + b*Cos[x])", "0 < a < b")), HasSubstr("ArcTanh"));
  EXPECT_EQ(assuming("1/Sqrt[a^2 - x^2]", "a > 0"), parse("ArcSin[x/a]"));
  EXPECT_EQ(assuming("1/x", "x < 0"), parse("Log[-x]"));
  EXPECT_EQ(assuming("Abs[x]", "x > 0"), parse("x^2/2"));
  EXPECT_THROW(assuming("x", "a^2 < 0"), syntax::Error);
}

TEST(Readable, IsWhatATextbookPrints) {
  for (const auto& [integrand, answer] : std::vector<std::pair<std::string, std::string>>{
           {"x^2+x+1", "x^3/3 + x^2/2 + x"},
           {"(2*x+3)/(x^2+3*x-10)", "Log[x^2 + 3*x - 10]"},
           {"(a+b*x)^2", "a^2*x + a*b*x^2 + b^2*x^3/3"},
           {"1/Sqrt[x^2-1]", "Log[x + Sqrt[x^2 - 1]]"},
           {"1/Sqrt[x^2+2*x]", "Log[1 + x + Sqrt[x^2 + 2*x]]"},
           {"3/(x^3+1)", "Sqrt[3]*ArcTan[(2*x - 1)/Sqrt[3]] + Log[x + 1] - Log[x^2 - x + 1]/2"},
           {"(x+1)^9", "(x + 1)^10/10"},
           {"x^2*Exp[x]", "E^x*(x^2 - 2*x + 2)"},
           {"x^2*Sqrt[a+b*x]", "2*(a + b*x)^(3/2)*(8*a^2 - 12*a*b*x + 15*b^2*x^2)/(105*b^3)"},
           {"1/(1+Sqrt[1-x^2])", "ArcSin[x] - x/(1 + Sqrt[1 - x^2])"},
           {"(1-x)/Sqrt[2*x-x^2]", "Sqrt[2*x - x^2]"}}) {
    EXPECT_EQ(print(in_readable_style(integrand).antiderivative.value()), answer);
  }
}

TEST(Readable, CancelsSymbolicExponents) {
  EXPECT_LT(leaf_size(in_readable_style("(d+e*x)^3*(d^2-e^2*x^2)^p/x^3").antiderivative.value()),
            200);
}

TEST(Readable, HasOnlyTheConditionsThatItNeeds) {
  EXPECT_TRUE(in_readable_style("(a+b*x)^2 + Sin[x]").nonzero.empty());
  EXPECT_TRUE(in_readable_style("a*Sin[a*x]").nonzero.empty());
  EXPECT_EQ(in_readable_style("Sin[a*x]").nonzero, std::vector{symbol("a")});
}

TEST(Readable, StaysAnAntiderivativeEverywhere) {
  for (const Expr& plain : first_course()) {
    for (const Expr& integrand : {plain, substitute(plain, symbol("x"), parse("p - 2*x"))}) {
      const Expr answer = in_readable_style(print(integrand)).antiderivative.value();
      EXPECT_EQ(verifier::verify(integrand, answer, symbol("x")).verdict,
                verifier::Verdict::verified)
          << print(integrand) << " gave " << print(answer);
    }
  }
}

TEST(Default, IsRealSomewhereThatTheIntegrandIs) {
  for (const char* text :
       {"(x^2-1)^(1/5)", "1/Sqrt[x+1/x]", "1/(3*x^2-1)^(3/4)", "ArcCoth[Sqrt[x]]"}) {
    const Expr answer = integrate(parse(text), symbol("x")).antiderivative.value();
    EXPECT_TRUE(judge(parse(text), answer, symbol("x")).is_real) << print(answer);
    EXPECT_THAT(print(answer), testing::Not(HasSubstr("(-x^2)^")));
  }
}

TEST(Default, HasNoLogarithmThatIsAlwaysNegative) {
  for (const char* text : {"1/(Csch[x]-Coth[x])^3", "(x^3+1)^(1/3)/x^4", "1/(x^3-1)^(1/3)"}) {
    const Expr answer = integrate(parse(text), symbol("x")).antiderivative.value();
    EXPECT_TRUE(judge(parse(text), answer, symbol("x")).is_somewhere_real) << print(answer);
  }
}

TEST(Default, DoesNotJump) {
  for (const char* text :
       {"Sqrt[x^2-x^4]", "x^2/Sqrt[a+b/x^2]", "Sqrt[a^2+2*a*b*x^3+b^2*x^6]/x^2",
        "Sqrt[1-x^4]/(x^4+1)", "Sin[c+d*x]^3*Sqrt[a+a*Sin[c+d*x]]", "(a*Sin[x]^2)^(5/2)",
        "1/(x-Sqrt[1-x^2])", "(1+Sin[x])^(5/2)/(1-Sin[x])^(11/2)", "x/(x-Sqrt[1-x^2])",
        "x*ArcSinh[a/x]"}) {
    const Expr answer = integrate(parse(text), symbol("x")).antiderivative.value();
    EXPECT_TRUE(judge(parse(text), answer, symbol("x")).agrees) << print(answer);
    EXPECT_EQ(verifier::verify(parse(text), answer, symbol("x")).verdict,
              verifier::Verdict::verified);
  }
}

TEST(Steps, EachChangesTheIntegralAndTheLastIsTheAnswer) {
  for (const Expr& integrand : first_course()) {
    for (const bool real : {false, true}) {
      const integrator::Result result = integrate(
          integrand, symbol("x"), {.style = Style::readable, .real = real, .record_steps = true});
      ASSERT_EQ(result.explanations.size(), result.steps.size());
      Expr before = call("Int", {integrand, symbol("x")});
      for (const integrator::Step& step : result.steps) {
        EXPECT_NE(std::exchange(before, step.state), step.state) << print(integrand);
      }
      EXPECT_EQ(before, result.antiderivative) << print(integrand);
    }
  }
}

TEST(Steps, NameTheirSubstitutionsPartsAndFractions) {
  EXPECT_THAT(in_readable_style("x*Cos[x^2]").explanations[0], HasSubstr("Substitute t = x^2"));
  EXPECT_THAT(in_readable_style("x*Log[x]").explanations[0], HasSubstr("u = Log[x] and dv = x dx"));
  EXPECT_THAT(in_readable_style("1/(x*(x+1))").explanations[0], HasSubstr("= 1/x - 1/(x + 1)"));
  for (const integrator::Step& step : in_readable_style("Sqrt[1-x^2]").steps) {
    EXPECT_THAT(print(step.state), testing::Not(HasSubstr("Subst")));
  }
}

}  // namespace
}  // namespace primitiva::indefinite
