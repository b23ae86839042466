// Long sums and high degrees. The benchmarks time them.
#include <gtest/gtest.h>

#include <algorithm>

#include "integrator/tests/integrals.h"

namespace primitiva::integrator {
namespace {

// The sum over K from 1.
Expr sum_over(std::string_view term, long count) {
  const Expr pattern = parse(term);
  std::vector<Expr> terms;
  for (long k = 1; k <= count; ++k) {
    terms.push_back(substitute(pattern, syntax::symbol("K"), syntax::number(k)));
  }
  return syntax::sum(std::move(terms));
}

Result run_untimed(const Expr& integrand) {
  return integrate(integrand, variable(), {.time_limit = std::chrono::minutes(10)});
}

TEST(LargeInput, LongSumsGoTermByTerm) {
  for (const auto& [term, integral] : {std::pair{"1/(x+K)", "Log[x+K]"},
                                       {"x^K", "x^(K+1)/(K+1)"},
                                       {"Cos[K*x]", "Sin[K*x]/K"},
                                       {"E^(K*x)", "E^(K*x)/K"}}) {
    EXPECT_TRUE(run_untimed(sum_over(term, 4000)).antiderivative == sum_over(integral, 4000))
        << term;
  }
}

TEST(LargeInput, ALongSumMayHaveMoreConstantsThanAWorkspace) {
  const Result result = run_untimed(parse("a") * sum_over("Cos[Log[K+1]*x]", 300));
  ASSERT_EQ(result.status, Status::solved) << result.message;
  EXPECT_EQ(result.antiderivative->operands().size(), 300U);
}

TEST(LargeInput, ALongSumKeepsEachConditionOnce) {
  const Result result = run_untimed(sum_over("Cos[a*x+K]", 150));
  EXPECT_EQ(result.nonzero, std::vector{parse("a")});
  EXPECT_EQ(result.rules.front(), "split-sum");
}

TEST(LargeInput, PartsWithoutAClosedFormCancelInALongSum) {
  const Result result = run_untimed(sum_over("Cos[K*x]", 150) + parse("x^x + x^x*Log[x]"));
  EXPECT_TRUE(result.antiderivative == sum_over("Sin[K*x]/K", 150) + parse("x^x"))
      << result.message;
}

TEST(LargeInput, ALongSumNamesThePartThatNoRuleCovers) {
  const Result result = run_untimed(sum_over("Cos[K*x]", 150) + parse("Unheard[x]"));
  EXPECT_EQ(result.message, "no rule for Unheard[x]");
  EXPECT_FALSE(result.antiderivative);
  EXPECT_TRUE(result.partial == sum_over("Sin[K*x]/K", 150) + parse("Int[Unheard[x], x]"));
}

TEST(LargeInput, ALongSumStopsAtTheDeadline) {
  const Result result =
      integrate(sum_over("1/(x+K)", 150), variable(), {.time_limit = std::chrono::seconds(0)});
  EXPECT_EQ(result.status, Status::out_of_time);
  EXPECT_EQ(result.message, "the work stopped at the time limit of 0 s");
}

TEST(LargeInput, RootsOfManyDegreesNeedNoCommonOne) {
  expect_verified(
      "x+x^(1/2)+x^(1/3)+x^(1/5)+x^(1/7)+x^(1/11)+x^(1/13)+x^(1/17)+x^(1/19)+x^(1/23)+x^(1/29)",
      100);
}

// The terms of these answers cancel in a thousand digits, so exact values test them best.
TEST(LargeInput, AHighPowerTimesARoot) {
  const Result result = run_untimed(parse("x^1000*Sqrt[1+x]"));
  ASSERT_EQ(result.status, Status::solved) << result.message;
  // From -1 to 0 it is Euler's B(1001, 3/2).
  Expr beta = parse("2/3");
  for (long k = 1; k <= 1000; ++k) {
    beta = beta * syntax::number(2 * k) / syntax::number(2 * k + 3);
  }
  const auto at = [&result](long point) {
    return substitute(*result.antiderivative, variable(), syntax::number(point));
  };
  EXPECT_TRUE(at(0) - at(-1) == beta);
}

TEST(LargeInput, AHighPowerTimesAnExponential) {
  const Result result = run_untimed(parse("x^1000*E^x"));
  ASSERT_EQ(result.status, Status::solved) << result.message;
  Expr at_one = syntax::number(1);
  for (long k = 1; k <= 1000; ++k) {
    at_one = syntax::number(1) - syntax::number(k) * at_one;
  }
  EXPECT_TRUE(substitute(*result.antiderivative, variable(), syntax::number(1)) ==
              at_one * parse("E"));
}

}  // namespace
}  // namespace primitiva::integrator
