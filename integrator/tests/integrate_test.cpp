// The public interface.
#include <future>
#include <thread>

#include "integrator/tests/integrals.h"
#include "runtime/cancellation.h"
#include "runtime/flint.h"

namespace primitiva::integrator {
namespace {

constexpr const char* problem_3_125 = "(a+b*x)^m*(c+d*x)^(1-m)*(e+f*x)*(g+h*x)";
constexpr std::array samples = {problem_3_125,
                                "x^2*sqrt(a+b*x)/(c+d*x)",
                                "sqrt((a+b*x)/(c+d*x))",
                                "sqrt(2+3*x)/sqrt(1-x^2)",
                                "x*(c*x^2)^p",
                                "x^5/(1+x^3)^(1/3)",
                                "1/(a+b*x^4)",
                                "(1+x)*sqrt(1+x+x^2) + 3/x",
                                "(1+x^5)/((x-2)*(1+x^2)^2)",
                                "sqrt(a+b*cos(x))*sec(x)^2",
                                "x^2*log(c*x^n)/(1+x^2)^2",
                                "x*asin(x)^2"};

TEST(Integrate, SeesMultiplesAndRootsThatRadicalsHide) {
  expect_verified("x/((x-3*I)^2*(-I*x-3)^2)", 40);
  expect_verified("1/((x-1/Sqrt[2])*(Sqrt[2]*x-1)^2*(x+3))", 120);
  expect_verified("(Sqrt[6]*x-2*Sqrt[2])^(1/3)*(2-Sqrt[3]*x)^(2/3)/x^2", 100);
  expect_verified("Sqrt[(2^(1/3)*x+1)*(Sqrt[2]*x-9)]/(1+2^(1/3)*x)", 120);
  expect_verified("1/(2*Sqrt[3]*b^(3/2)-9*b*x+9*x^3)", 100);
}

TEST(Integrate, DropsTheConstantOfAPolynomial) { expect_verified("(1+x)^2-x^2-2*x", 1); }

TEST(Integrate, DoesNotJumpWhereTheIntegrandIsContinuous) {
  for (const char* text : {"x*Sqrt[x^2]/(2+x)", "x*Sqrt[(x-1)^2]*(3+x)^(1/2)", "1/(x^2*(2+3*x)^2)",
                           "(1+x^2)/(1+x^4)", "Sqrt[1+x^2]/(x^2-4)", "(2+3*x^2)^(1/4)",
                           "(x^4-3*x^2+6)/(x^6-5*x^4+5*x^2+4)", "1/Sqrt[1+x^3]"}) {
    const verifier::Report report = verifier::verify(parse(text), run(text).antiderivative.value(),
                                                     variable(), {.find_jumps = true});
    EXPECT_EQ(name(report.verdict), "verified") << text;
    EXPECT_TRUE(report.jumps.empty()) << text;
  }
}

TEST(Integrate, WritesProblem3125NoLargerThanItsOptimalForm) {
  expect_verified(problem_3_125, 245);
}

TEST(Integrate, TakesConstantsAndZero) {
  expect_verified("0", 1);
  expect_verified("a", 3);
  EXPECT_EQ(integrate(parse("2*x*t"), parse("t")).antiderivative, parse("x*t^2"));
}

TEST(Integrate, LeavesHighPowersUnexpanded) {
  expect_verified("(1-x)^2014*x", 25);
  expect_verified("(a+b*x)^100000", 14);
}

TEST(Integrate, KeepsNothingFromOneIntegralForTheNext) {
  std::vector<std::string> first;
  for (const char* text : samples) first.push_back(answer(text));
  for (std::size_t i = samples.size(); i-- > 0;) EXPECT_EQ(answer(samples[i]), first[i]);
}

TEST(Integrate, GivesOneAnswerHoweverTheIntegrandIsWritten) {
  const std::pair<const char*, const char*> pairs[] = {
      {problem_3_125, "(h*x+g)*(d*x+c)^(1-m)*(x*f+e)*(b*x+a)^m"},
      {"sqrt(x)/(2+4*x)", "sqrt(x)/(2*(1+2*x))"},
      {"x*sqrt(3+2*x)", "x*sqrt(1+2*(x+1))"},
      {"(1+x)^(3/2)/x", "(2+2*x)*sqrt(1+x)/(2*x)"},
      {"1/(x*(1+x))", "1/(x+x^2)"}};
  for (const auto& [left, right] : pairs) EXPECT_EQ(answer(left), answer(right)) << left;
}

TEST(Integrate, ListsWhatMustNotVanish) {
  EXPECT_EQ(run("x^m").nonzero, std::vector{parse("m+1")});
  EXPECT_TRUE(run("x^2/(1+x)").nonzero.empty());
  const std::vector<Expr> conditions = run("1/((a+x)*(b+x))").nonzero;
  ASSERT_EQ(conditions.size(), 1);
  EXPECT_EQ(substitute(conditions[0], parse("a"), parse("b")), Expr());
}

TEST(Integrate, RecordsStepsThatAllHold) {
  for (const char* text : samples) {
    const Result result = run(text, {.record_steps = true});
    ASSERT_FALSE(result.steps.empty()) << text;
    EXPECT_EQ(result.antiderivative, run(text).antiderivative) << text;
    for (const Step& step : result.steps) {
      EXPECT_EQ(name(verifier::check_derivative(parse(text), step.state, variable()).verdict),
                "verified")
          << text << " after " << step.rule << ": " << print(step.state);
    }
    EXPECT_NE(function_class(result.steps.back().state), syntax::FunctionClass::unevaluated)
        << text;
  }
}

TEST(Integrate, CountsRulesOnRequest) {
  EXPECT_TRUE(run(problem_3_125).profile.empty());
  const Result result = run(problem_3_125, {.profile_rules = true});
  ASSERT_FALSE(result.rules.empty());
  for (const std::string& rule : result.rules) {
    const auto entry = std::ranges::find(result.profile, rule, &RuleProfile::rule);
    ASSERT_NE(entry, result.profile.end()) << rule;
    EXPECT_TRUE(entry->fired > 0 && entry->tried >= entry->fired) << rule;
  }
}

TEST(Integrate, NamesThePartThatNoRuleCovers) {
  const Result result = run("x^2 + 3*Unheard[x]");
  EXPECT_EQ(result.status, Status::no_rule);
  EXPECT_FALSE(result.antiderivative);
  EXPECT_EQ(result.message, "no rule for Unheard[x]");
  EXPECT_EQ(result.partial, parse("x^3/3 + Int[3*Unheard[x], x]"));
  EXPECT_FALSE(run("x*Unheard[x]").partial);
  EXPECT_FALSE(run("x^2").partial);
}

TEST(Integrate, RefusesBadInput) {
  for (const char* text : {"2", "x+1", "Pi"}) {
    EXPECT_EQ(integrate(variable(), parse(text)).status, Status::bad_input) << text;
  }
  EXPECT_EQ(run("1/((1+x)^2 - 1 - 2*x - x^2)").status, Status::bad_input);
}

TEST(Integrate, StopsAtTheDeadlineAndRecovers) {
  const std::string before = answer(problem_3_125);
  const Result result = run("x^100*(a+b*x)^(101/2)", {.time_limit = std::chrono::seconds(0)});
  EXPECT_EQ(result.status, Status::out_of_time);
  EXPECT_FALSE(result.message.empty());
  EXPECT_EQ(answer(problem_3_125), before);
}

TEST(Integrate, RefusesAnAnswerThatWouldFillTheMachine) {
  for (const char* text : {"(a+b*x)^100000*(c+d*x)^100000", "1/((1+x)*(2+x))^1000000000000"}) {
    const Result result = run(text, {.time_limit = std::chrono::minutes(1)});
    EXPECT_EQ(result.status, Status::too_large) << text;
    EXPECT_FALSE(result.message.empty());
  }
}

TEST(Integrate, FreesFlintsCachesWhenAThreadEnds) {
  static bool freed = false;
  std::thread([] {
    flint_register_cleanup_function([] { freed = true; });
    run("x*sqrt(1+x)");
  }).join();
  EXPECT_TRUE(freed);
}

TEST(Integrate, StopsWhenCancelled) {
  {
    const runtime::Cancellation cancellation([] { return true; });
    EXPECT_THROW(run(problem_3_125), runtime::Cancelled);
  }
  EXPECT_EQ(run(problem_3_125).status, Status::solved);
}

TEST(Integrate, RunsInSeveralThreadsAtOnce) {
  const auto answers = [] {
    std::string all;
    for (int round = 0; round < 10; ++round) {
      for (const char* text : samples) all += answer(text);
    }
    return all;
  };
  std::vector<std::future<std::string>> threads;
  for (int i = 0; i < 4; ++i) threads.push_back(std::async(std::launch::async, answers));
  const std::string expected = answers();
  for (auto& thread : threads) EXPECT_TRUE(thread.get() == expected);
}

}  // namespace
}  // namespace primitiva::integrator
