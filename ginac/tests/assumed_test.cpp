// Definite integrals, assumptions and cases on GiNaC's expressions.
#include <gtest/gtest.h>
#include <primitiva/ginac.h>

namespace primitiva::ginac {
namespace {

using GiNaC::ex;
using GiNaC::numeric;
using GiNaC::Pi;
using syntax::parse;

class GinacAssumed : public testing::Test {
 protected:
  const GiNaC::symbol a{"a"}, n{"n"}, x{"x"};
  const GiNaC::possymbol p{"p"};
  const GiNaC::realsymbol t{"t"};
};

testing::AssertionResult same(const ex& left, const ex& right) {
  if ((left - right).normal().is_zero()) return testing::AssertionSuccess();
  return testing::AssertionFailure() << left << " is not " << right;
}

TEST_F(GinacAssumed, DefiniteIntegralsHaveValuesAndConditions) {
  const definite::GinacResult laplace = definite::integrate(exp(-a * x), x, 0, infinity());
  EXPECT_TRUE(same(laplace.value.value(), 1 / a));
  ASSERT_EQ(laplace.conditions.size(), 1U);
  EXPECT_TRUE(laplace.conditions[0].is_equal(a > 0));
  EXPECT_TRUE(definite::integrate(exp(-p * x), x, 0, infinity()).conditions.empty());
  EXPECT_TRUE(definite::integrate(exp(-a * x), x, 0, infinity(), {.assumptions = {a > 1}})
                  .conditions.empty());
  EXPECT_TRUE(
      same(definite::integrate(1 / (1 + t * t), t, -infinity(), infinity()).value.value(), Pi));
  EXPECT_EQ(definite::integrate(1 / x, x, -1, 1).details.status, definite::Status::diverges);
  EXPECT_THROW(definite::integrate(p * x, x, 0, 1, {.assumptions = {p < 0}}), syntax::Error);
}

TEST_F(GinacAssumed, ASpecialCaseCanBeSubstituted) {
  const ex value =
      definite::integrate(x * x * cos(n * x), x, -Pi, Pi, {.assumptions = {is_whole(n)}})
          .value.value();
  EXPECT_TRUE(same(value.subs(n == 0), 2 * pow(Pi, 3) / 3));
  EXPECT_TRUE(same(value.subs(n == 3), -4 * Pi / 9));
}

TEST_F(GinacAssumed, StepsAndCasesCrossBothWays) {
  const ex cases = piecewise({{t, all_of({t > 0, t <= 1})}, {t * t, any_of({t > 2, a != 1})}}, 5);
  const ex whole = cases + abs(t) * sign(t - 1) + floor(t);
  GiNaC::symtab symbols;
  const syntax::Expr tree = to_tree(whole, symbols);
  EXPECT_EQ(tree, parse("Piecewise[{{t, t > 0 && t <= 1}, {t^2, t > 2 || a != 1}}, 5]"
                        " + Abs[t]*Sign[t - 1] + Floor[t]"));
  EXPECT_TRUE(to_ex(tree, symbols).is_equal(whole));
  EXPECT_TRUE(same(whole.subs(t == numeric(5, 2)), numeric(43, 4)));
  EXPECT_TRUE(same(cases.diff(t).subs(t == Pi), 2 * Pi));
  EXPECT_TRUE(same(cases.subs(GiNaC::lst{t == -1, a == 1}), 5));
  EXPECT_TRUE(same(definite::integrate(whole.subs(a == 1), t, 0, 2).value.value(), numeric(15, 2)));
  const syntax::Expr condition = parse("!Element[t, Integers] || Element[a, Reals]");
  EXPECT_EQ(to_tree(to_ex(condition, symbols), symbols), condition);
}

TEST_F(GinacAssumed, ARealVariableGetsARealAnswer) {
  EXPECT_TRUE(same(indefinite::integrate(1 / t, t).antiderivative.value(), log(abs(t))));
  EXPECT_TRUE(
      same(indefinite::integrate(1 / x, x, {.real = true}).antiderivative.value(), log(abs(x))));
  EXPECT_TRUE(same(indefinite::integrate(1 / p, p).antiderivative.value(), log(p)));
  EXPECT_TRUE(same(integrator::integrate(1 / t, t).antiderivative.value(), log(t)));
  const ex area =
      indefinite::integrate(piecewise({{t, t < 1}}, abs(t - 3)), t).antiderivative.value();
  EXPECT_TRUE(same(area.subs(t == 4) - area.subs(t == 0), 3));
  EXPECT_EQ(indefinite::integrate(x * x + x, x, {.style = indefinite::Style::readable})
                .details.antiderivative,
            parse("x^3/3 + x^2/2"));
}

TEST_F(GinacAssumed, DomainsAndAssumptionsChooseTheAnswer) {
  EXPECT_TRUE(same(indefinite::integrate(cos(p * x), x).antiderivative.value(), sin(p * x) / p));
  EXPECT_TRUE(indefinite::integrate(cos(p * x), x).nonzero.empty());
  EXPECT_EQ(integrator::integrate(cos(p * x), x).nonzero.size(), 1U);
  EXPECT_TRUE(same(
      indefinite::integrate(abs(a), x, {.assumptions = {a < 0}}).antiderivative.value(), -a * x));
  const integrator::GinacResult refused = indefinite::integrate(a, x, {.assumptions = {a + 1}});
  EXPECT_EQ(refused.details.status, integrator::Status::bad_input);
  EXPECT_NE(refused.details.message.find("a + 1"), std::string::npos);
}

}  // namespace
}  // namespace primitiva::ginac
