#include <gtest/gtest.h>
#include <primitiva/verify.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "verifier/identity.h"
#include "verifier/tests/damage.h"
#include "verifier/tests/table.h"

namespace primitiva::verifier {
namespace {

using syntax::parse;

constexpr double pi = std::numbers::pi;

Report check(std::string_view integrand, std::string_view antiderivative) {
  return verify(parse(integrand), parse(antiderivative), parse("x"), {.find_jumps = true});
}

TEST(Verify, GivesEachRowItsVerdict) {
  const auto rows = read_table("verdicts.tsv");
  ASSERT_GT(rows.size(), 50U);
  for (const auto& row : rows) {
    const Report report = verify(parse(row[0]), parse(row[1]), parse(row[2]));
    EXPECT_EQ(name(report.verdict), row[3]) << row[1] << ' ' << report.reason;
    EXPECT_EQ(report.reason.empty(), report.verdict != Verdict::undecided) << row[1];
    EXPECT_EQ(report.counterexample.has_value(),
              report.verdict != Verdict::verified && report.verdict != Verdict::undecided)
        << row[1];
    if (report.counterexample) {
      EXPECT_NE(report.counterexample->integrand, report.counterexample->derivative) << row[1];
    }
  }
}

TEST(Verify, NamesAnUnknownFunction) {
  EXPECT_NE(check("x", "Mystery[x]").reason.find("Mystery"), std::string::npos);
}

TEST(Verify, SaysWhereAnAnswerHasNoValue) {
  EXPECT_NE(check("x", "x^2/2+Log[a+Abs[a]]").reason.find(", a = -"), std::string::npos);
}

TEST(Verify, CounterexampleHoldsBothValuesAtItsPoint) {
  const Report report = check("1/Sqrt[a^2-x^2]", "ArcSin[x/a]");
  ASSERT_TRUE(report.counterexample);
  syntax::Expr integrand = parse("1/Sqrt[a^2-x^2]");
  for (const auto& [symbol, value] : report.counterexample->point) {
    integrand = substitute(integrand, parse(symbol), parse(value));
  }
  const auto value = static_cast<double>(evaluate(integrand).value().real());
  EXPECT_NEAR(std::stod(report.counterexample->integrand), value, 1e-12);
  EXPECT_NEAR(std::stod(report.counterexample->derivative), -value, 1e-12);
}

TEST(Verify, BothLibrariesDecidePoints) {
  const Report report = check("(a+b*x)^m*(c+d*x)^n",
                              "(a+b*x)^(m+1)*(c+d*x)^n/(b*(m+1)*(b*(c+d*x)/(b*c-a*d))^n)"
                              "*Hypergeometric2F1[-n,m+1,m+2,-d*(a+b*x)/(b*c-a*d)]");
  EXPECT_EQ(report.verdict, Verdict::verified);
  EXPECT_GT(report.points_by_boost, 0);
  EXPECT_GT(report.points_by_arb, 10);
}

TEST(Verify, TakesThousandsOfLeaves) {
  const syntax::Expr x = parse("x");
  std::vector<syntax::Expr> terms;
  mpz_class binomial = 1;
  for (long k = 0; k <= 400; binomial = binomial * (400 - k) / (k + 1), ++k) {
    terms.push_back(syntax::number(mpq_class(binomial) / (k + 1)) *
                    power(x, syntax::number(k + 1)));
  }
  EXPECT_EQ(verify(parse("(1+x)^400"), syntax::sum(terms), x).verdict, Verdict::verified);
  terms.pop_back();
  EXPECT_NE(verify(parse("(1+x)^400"), syntax::sum(terms), x).verdict, Verdict::verified);
}

void expect_jump(std::string_view integrand, std::string_view answer, double at, double size) {
  const std::vector<Jump> jumps = check(integrand, answer).jumps;
  const auto found =
      std::ranges::find_if(jumps, [&](const Jump& jump) { return std::abs(jump.at - at) < 1e-7; });
  ASSERT_NE(found, jumps.end()) << answer << " at " << at;
  EXPECT_NEAR(std::stod(found->size), size, 1e-7 * std::abs(size)) << answer;
}

TEST(Jumps, AreFoundWithTheirSizes) {
  expect_jump("(1+x^2)/(1+x^4)", "ArcTan[(x^2-1)/(Sqrt[2]*x)]/Sqrt[2]", 0, -pi / std::sqrt(2));
  for (const double at : {-3 * pi, -pi, pi, 3 * pi}) {
    expect_jump("1/(2+Cos[x])", "2*ArcTan[Tan[x/2]/Sqrt[3]]/Sqrt[3]", at, -2 * pi / std::sqrt(3));
  }
  expect_jump("1/(1+(x-1000)^2)", "-ArcTan[1/(x-1000)]", 1000, -pi);
  expect_jump("Sqrt[1-Cos[x]]", "-2*Sin[x]/Sqrt[1-Cos[x]]", 2 * pi, -4 * std::sqrt(2));
  expect_jump("(x^2)^(1/4)", "(x^2)^(1/4)*2*x/3+Sqrt[x^2]/x", 0, 2);
  expect_jump("1", "100*ArcTan[Tan[x/100]]", 50 * pi, -100 * pi);
  expect_jump("x^6+1/(1+x^2)", "x^7/7+ArcTan[(1+20*x)/(20-x)]", 20, -pi);
  expect_jump("E^x+1/(1+x^2)", "E^x+ArcTan[(1+90*x)/(90-x)]", 90, -pi);
  expect_jump("10^30+1/(2+Cos[x])", "10^30*x+2*ArcTan[Tan[x/2]/Sqrt[3]]/Sqrt[3]", pi,
              -2 * pi / std::sqrt(3));
  expect_jump("1", "-I*Log[Exp[I*x]]", pi, -2 * pi);
}

TEST(Jumps, NameTheirParameters) {
  const std::vector<Jump> jumps = check("1/(a^2+x^2)", "-ArcTan[a/x]/a").jumps;
  ASSERT_EQ(jumps.size(), 1U);
  ASSERT_EQ(jumps[0].parameters.size(), 1U);
  EXPECT_NEAR(std::stod(jumps[0].size), -pi / parse(jumps[0].parameters[0].second).value().get_d(),
              1e-6);
}

TEST(Jumps, AreNotPolesOrStepsOfTheIntegrand) {
  for (const auto& [integrand, answer] : std::vector<std::pair<std::string, std::string>>{
           {"1/x", "Log[x]"},
           {"1/x^2", "-1/x"},
           {"x^9+1/(x-20)", "x^10/10+Log[x-20]"},
           {"x^9+Sign[x-20]", "x^10/10+Abs[x-20]"},
           {"x^9+Abs[x-20]^(1/2)", "x^10/10+2*(x-20)*Abs[x-20]^(1/2)/3"},
           {"Tan[x]", "-Log[Cos[x]]"},
           {"Sign[x]", "Abs[x]+Sign[x]"},
           {"1/Sqrt[x^2-1]", "ArcCosh[x]"},
           {"1/(10^-12+x^2)", "10^6*ArcTan[10^6*x]"},
           {"1/(2+Cos[x])", "2*(ArcTan[Tan[x/2]/Sqrt[3]]+Pi*Floor[x/(2*Pi)+1/2])/Sqrt[3]"}}) {
    EXPECT_TRUE(check(integrand, answer).jumps.empty()) << answer;
  }
}

Report assuming(std::string_view facts, std::string_view integrand, std::string_view answer,
                bool real = false) {
  const syntax::Expr list = parse("{" + std::string(facts) + "}");
  return verify(parse(integrand), parse(answer), parse("x"),
                {.find_jumps = true,
                 .assumptions = {list.operands().begin(), list.operands().end()},
                 .real_variable = real});
}

TEST(Assumptions, GiveEachRowItsVerdict) {
  const auto rows = read_table("assumed.tsv");
  ASSERT_GT(rows.size(), 30U);
  for (const auto& row : rows) {
    const Report report = assuming(row[2] == "-" ? "" : row[2], row[0], row[1], row[3] == "real");
    EXPECT_EQ(name(report.verdict), row[4]) << row[1] << " if " << row[2] << ' ' << report.reason;
  }
}

TEST(Assumptions, HoldAtTheCounterexample) {
  const Report report = assuming("40 < a < 41, x > a", "Abs[x-50]", "(x-50)^2/2");
  ASSERT_TRUE(report.counterexample);
  const auto value = [&](std::size_t i) {
    return parse(report.counterexample->point.at(i).second).value().get_d();
  };
  EXPECT_TRUE(40 < value(1) && value(1) < 41 && value(1) < value(0) && value(0) < 50);
}

TEST(Assumptions, AreRefusedByName) {
  for (const auto& [facts, message] : std::vector<std::pair<std::string, std::string>>{
           {"a + 1", "cannot read the assumption 'a + 1'"},
           {"Element[a, Primes]", "cannot read"},
           {"a^2 < 0", "'a^2 < 0' is contradictory"},
           {"a > Infinity", "is contradictory"},
           {"a > b, b > 1, a < 1", "'a < 1' is contradictory"},
           {"a == 1, a == 2", "'a == 2' is contradictory"},
           {"0 < n < 1, Element[n, Integers]", "'Element[n, Integers]' is contradictory"}}) {
    try {
      assuming(facts, "1", "x");
      ADD_FAILURE() << facts;
    } catch (const syntax::Error& error) {
      EXPECT_NE(std::string(error.what()).find(message), std::string::npos) << error.what();
    }
  }
}

TEST(Assumptions, LimitTheSearchForJumps) {
  EXPECT_EQ(assuming("x > -1", "1/(1+x^2)", "-ArcTan[1/x]").jumps.size(), 1U);
  EXPECT_TRUE(assuming("x > 0", "1/(1+x^2)", "-ArcTan[1/x]").jumps.empty());
  EXPECT_TRUE(assuming("x != 0", "1/(1+x^2)", "-ArcTan[1/x]").jumps.empty());
  EXPECT_TRUE(assuming("a > 0", "1", "x+(Abs[a]-a)*Sign[x]", true).jumps.empty());
  EXPECT_EQ(assuming("a < 0", "1", "x+(Abs[a]-a)*Sign[x]", true).jumps.size(), 1U);
}

Verdict rule(std::string_view integrand, std::string_view gives, const Assumptions& given = {}) {
  return check_derivative(parse(integrand), parse(gives), parse("x"), given).verdict;
}

TEST(Identity, IntegralsHaveDerivativesAndArbitraryValues) {
  EXPECT_EQ(rule("x^m*Log[x]", "x^(m+1)*Log[x]/(m+1)-Int[x^m,x]/(m+1)"), Verdict::verified);
  EXPECT_EQ(rule("x^m*Log[x]", "x^(m+1)*Log[x]/(m+1)+Int[x^m,x]/(m+1)"), Verdict::wrong);
  EXPECT_EQ(rule("(c*x^2)^p", "(c*x^2)^p/x^(2*p)*Int[x^(2*p),x]"), Verdict::verified);
  EXPECT_EQ(rule("x^3", "x*Int[x^2,x]"), Verdict::wrong);
}

TEST(Identity, SubstitutesTheVariableOrAnother) {
  EXPECT_EQ(rule("x*(a+x^2)^p", "Subst[Int[(a+t)^p,t],t,x^2]/2"), Verdict::verified);
  EXPECT_EQ(rule("x*(a+x^2)^p", "Subst[Int[(a+x)^p,x],x,x^2]/2"), Verdict::verified);
  EXPECT_EQ(rule("x*(a+x^2)^p", "Subst[Int[(a+t)^p,t],t,x^2]"), Verdict::wrong);
  EXPECT_EQ(rule("x", "Subst[Int[x,t],t,x+1]"), Verdict::undecided);
}

TEST(Identity, KeepsToTheAssumptions) {
  EXPECT_EQ(rule("1/Sqrt[a^2-x^2]", "ArcSin[x/a]", {{"a", Domain::positive}}), Verdict::verified);
  EXPECT_EQ(rule("1/Sqrt[a^2-x^2]", "ArcSin[x/a]", {{"a", Domain::negative}}), Verdict::wrong);
  EXPECT_EQ(rule("1/Sqrt[a^2-x^2]", "ArcSin[x/a]", {{"a", Domain::real}}), Verdict::partial);
  EXPECT_EQ(rule("1/x", "Log[Abs[x]]", {{"x", Domain::real}}), Verdict::verified);
  EXPECT_EQ(rule("Sqrt[x^2]", "x^2/2", {{"x", Domain::positive}}), Verdict::verified);
}

TEST(Identity, ComparesValues) {
  const auto equal = [](std::string_view left, std::string_view right, const Assumptions& given) {
    return check_equal(parse(left), parse(right), parse("x"), given).verdict;
  };
  EXPECT_EQ(equal("(a+x)^2", "a^2+2*a*x+x^2", {}), Verdict::verified);
  EXPECT_EQ(equal("(a*x)^p", "a^p*x^p", {{"a", Domain::positive}}), Verdict::verified);
  EXPECT_NE(equal("(a*x)^p", "a^p*x^p", {}), Verdict::verified);
  EXPECT_EQ(equal("x", "x+1", {}), Verdict::wrong);
}

TEST(Identity, EvaluatesClosedExpressions) {
  using Value = std::complex<long double>;
  EXPECT_EQ(evaluate(parse("Sqrt[2]*Sqrt[3]-Sqrt[6]")), Value(0));
  EXPECT_EQ(evaluate(parse("(-1)^(1/3)-(-1)^(2/3)")), Value(1));
  EXPECT_GT(evaluate(parse("Sqrt[10^80+1]-10^40")).value().real(), 0);
  EXPECT_EQ(evaluate(parse("a+1")), std::nullopt);
  EXPECT_EQ(evaluate(parse("1/Sin[Pi]")), std::nullopt);
}

TEST(Damage, TellsAChangeOfTheConstantFromDamage) {
  const syntax::Expr x = parse("x");
  EXPECT_TRUE(damage::differ_by_constant(parse("Log[a*x]"), parse("Log[-x]"), x));
  EXPECT_FALSE(damage::differ_by_constant(parse("Sqrt[a*x]"), parse("Sqrt[a]*Sqrt[x]"), x));
  EXPECT_FALSE(damage::differ_by_constant(parse("x"), parse("x+x/10^9"), x));
}

TEST(Damage, IsNeverVerified) {
  std::vector<damage::Reference> references;
  for (const auto& row : read_table("verdicts.tsv")) {
    if (row[3] == "verified" && row[1].find("Appell") == std::string::npos &&
        row[1].find("Weierstrass") == std::string::npos && row[0].find("10") == std::string::npos) {
      references.push_back({parse(row[0]), parse(row[1]), parse(row[2])});
    }
  }
  const damage::Tally tally = damage::run(references, 200, 1);
  EXPECT_EQ(tally.escapes, std::vector<std::string>{});
}

}  // namespace
}  // namespace primitiva::verifier
