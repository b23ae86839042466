// The public interface, and the engine on rule sets made for the test.
#include <gtest/gtest.h>
#include <primitiva/integrate.h>

#include <future>

#include "integrator/engine/formula_compiler.h"
#include "integrator/integrate_with.h"
#include "verifier/identity.h"

namespace primitiva::integrator {
namespace {

using syntax::Expr;
using syntax::parse;

constexpr const char* problem_3_125 = "(a+b*x)^m*(c+d*x)^(1-m)*(e+f*x)*(g+h*x)";
constexpr std::array samples = {problem_3_125,
                                "x^2*sqrt(a+b*x)/(c+d*x)",
                                "sqrt((a+b*x)/(c+d*x))",
                                "sqrt(2+3*x)/sqrt(1-x^2)",
                                "x*(c*x^2)^p",
                                "x^5/(1+x^3)^(1/3)",
                                "1/(a+b*x^4)",
                                "(1+x)*sqrt(1+x+x^2) + 3/x",
                                "(1+x^5)/((x-2)*(1+x^2)^2)"};

Expr variable() { return syntax::symbol("x"); }

Result run(std::string_view text, const Options& options = {}) {
  return integrate(parse(text), variable(), options);
}

std::string answer(std::string_view text) { return print(run(text).antiderivative.value()); }

void expect_verified(std::string_view text, std::size_t most_leaves) {
  const Result result = run(text);
  ASSERT_EQ(result.status, Status::solved) << text << ": " << result.message;
  const Expr& found = result.antiderivative.value();
  EXPECT_EQ(name(verifier::verify(parse(text), found, variable()).verdict), "verified") << text;
  EXPECT_LE(leaf_size(found), most_leaves) << text;
}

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

Result run_rules(std::string_view rules, std::string_view integrand) {
  const std::array files = {RuleFile{"test.rules", rules}};
  const RuleSet set(files);
  DispatchTable table(set);
  return integrate_with(table, parse(integrand), variable(), {});
}

TEST(Engine, TakesTheFirstRuleWhoseConditionsHold) {
  const char* rules = R"(form (a + b*x)^m
rule reciprocal
  valid m == -1
  gives Log(a + b*x)/b
rule power
  gives (a + b*x)^(m + 1)/(b*(m + 1))
)";
  EXPECT_EQ(run_rules(rules, "1/(2+x)").rules, std::vector<std::string>{"reciprocal"});
  EXPECT_EQ(run_rules(rules, "sqrt(2+x)").rules, std::vector<std::string>{"power"});
  EXPECT_EQ(run_rules(rules, "sqrt(2+x)/x").status, Status::no_rule);
}

TEST(Engine, EndsACycle) {
  const Result result = run_rules(R"(form (a + b*x)^m
rule mirror
  gives Int((a + b*x)^(-m))
)",
                                  "sqrt(1+x)");
  EXPECT_EQ(result.status, Status::too_large);
  EXPECT_NE(result.message.find("cycle"), std::string::npos) << result.message;
}

TEST(Engine, EndsARecurrenceThatNeverArrives) {
  const Result result = run_rules(R"(form (a + b*x)^m
rule descend
  gives Int((a + b*x)^(m - 1))
)",
                                  "sqrt(1+x)");
  EXPECT_EQ(result.status, Status::too_large);
  EXPECT_NE(result.message.find("limit"), std::string::npos) << result.message;
}

TEST(RuleReader, NamesTheLineAndTheCauseOfAMistake) {
  struct Mistake {
    std::string text;
    int line;
    const char* cause;
  };
  const std::string form = "form (a + b*x)^m\n";
  const std::string rule = form + "rule r\n";
  const Mistake mistakes[] = {{"rule r", 1, "starts with"},
                              {"form (a + b*x)^(m + 1)", 1, "a name or a number"},
                              {form + "gives x", 2, "outside any rule"},
                              {form + "rule two words", 2, "letters, digits and hyphens"},
                              {form + "let a = 1", 2, "is taken"},
                              {form + "let D", 2, "NAME = EXPRESSION"},
                              {rule, 2, "neither"},
                              {rule + "  yields x", 3, "no keyword yields"},
                              {rule + "  gives z", 3, "z is not bound"},
                              {rule + "  gives Unheard[a]", 3, "Unheard"},
                              {rule + "  gives Log(Int(x))", 3, "integral"},
                              {rule + "  when x", 3, "not a condition"},
                              {rule + "  runs magic", 3, "no algorithm called magic"},
                              {rule + "  gives x\n  gives x", 4, "one `gives`"},
                              {rule + "  gives x\n\n# Again.\nrule r", 6, "test.rules:2"}};
  for (const auto& [text, line, cause] : mistakes) {
    try {
      run_rules(text, "x");
      ADD_FAILURE() << "accepted: " << text;
    } catch (const RuleError& error) {
      const std::string message = error.what();
      EXPECT_TRUE(message.starts_with("test.rules:" + std::to_string(line) + ": ")) << message;
      EXPECT_NE(message.find(cause), std::string::npos) << message;
    }
  }
}

}  // namespace
}  // namespace primitiva::integrator
