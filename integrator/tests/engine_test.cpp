// The engine, on rule sets made for the test.
#include "integrator/engine/language/formula_compiler.h"
#include "integrator/tests/integrals.h"

namespace primitiva::integrator {
namespace {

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
  EXPECT_EQ(result.status, Status::no_rule);
  EXPECT_EQ(result.message, "no rule for Sqrt[x + 1]");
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

using RuleNames = std::vector<std::string>;

// The formulas need not be true here: only the choice among them is tested.
RuleNames winners(const std::string& first, const std::string& flag, const std::string& second) {
  return run_rules("form (a + b*x)^m\nrule first\n" + flag + "\n  gives " + first +
                       "\nrule second\n  gives " + second,
                   "sqrt(1+x)")
      .rules;
}

TEST(Engine, RanksRivalsByClassThenByTheImaginaryUnitThenByLeaves) {
  EXPECT_EQ(winners("x^2 + x^5", "", "x"), RuleNames{"first"});
  EXPECT_EQ(winners("x^2 + x^5", "  rival", "x"), RuleNames{"second"});
  EXPECT_EQ(winners("x", "  rival", "x^2 + x^5"), RuleNames{"first"});
  EXPECT_EQ(winners("Erf(x)", "  rival", "x^2 + x^5"), RuleNames{"second"});
  EXPECT_EQ(winners("I*x", "  rival", "x^2 + x^5"), RuleNames{"second"});
}

TEST(Engine, ReconsidersATentativeRuleOnlyForHypergeometricAnswers) {
  EXPECT_EQ(winners("Erf(x) + x^5", "  tentative", "x"), RuleNames{"first"});
  EXPECT_EQ(winners("Hypergeometric2F1(1, m, 3, x)", "  tentative", "x"), RuleNames{"second"});
  EXPECT_EQ(winners("Hypergeometric2F1(1, m, 3, x)", "", "x"), RuleNames{"first"});
}

TEST(Engine, PrefersAmongTheWaysOfFittingAForm) {
  const auto chosen = [](const std::string& conditions) {
    return run_rules(
               "form (a + b*x)^m*(c + d*x)^n\nrule r\n  prefer " + conditions + "\n  gives m*x",
               "(1+x)^2*(3+x)^(1/3)")
        .antiderivative;
  };
  EXPECT_EQ(chosen("integer(m)"), parse("2*x"));
  EXPECT_EQ(chosen("integer(n)"), parse("x/3"));
  EXPECT_EQ(chosen("m > 5, a == 3, integer(m)"), parse("x/3"));
  EXPECT_EQ(chosen("small"), parse("2*x"));
}

TEST(Engine, TakesTheCaseWhoseConditionHolds) {
  const char* rules = R"(form (a + b*x)^m
rule power
  let k = 1/b
  case m == -1
  gives k*Log(a + b*x)
  case m == 2
  gives k*(a + b*x)^3/3
)";
  EXPECT_EQ(run_rules(rules, "1/(1+2*x)").antiderivative, parse("Log[1+2*x]/2"));
  EXPECT_EQ(run_rules(rules, "(1+2*x)^2").antiderivative, parse("(1+2*x)^3/6"));
  EXPECT_EQ(run_rules(rules, "(1+2*x)^3").status, Status::no_rule);
}

TEST(Engine, ReadsOneRuleForBothCofunctionsAndTheirHyperbolicTwins) {
  const std::string form = "form (a + b*Cos(c + d*x))^m*Sin(c + d*x)\n";
  const std::string rule = "rule r\n  gives -(a + b*Cos(c + d*x))^(m + 1)/(b*d*(m + 1))\n";
  for (const char* text : {"(2+3*Cos[1+x])^n*Sin[1+x]", "(2+3*Sin[5*x])^n*Cos[5*x]",
                           "Sqrt[p+q*Cosh[x]]*Sinh[x]", "Sqrt[p+q*Sinh[r+x]]*Cosh[r+x]"}) {
    const Result result = run_rules(form + rule, text);
    ASSERT_TRUE(result.antiderivative) << text;
    EXPECT_FALSE(contains(*result.antiderivative, parse("I"))) << text;
    EXPECT_EQ(name(verifier::verify(parse(text), *result.antiderivative, variable()).verdict),
              "verified");
  }
  EXPECT_FALSE(run_rules(form + rule, "Sqrt[2+Cos[x]]*Sin[2*x]").antiderivative);
  EXPECT_FALSE(run_rules(form + "  circular\n" + rule, "Sqrt[2+Cosh[x]]*Sinh[x]").antiderivative);
  EXPECT_FALSE(run_rules(form + "  literal\n" + rule, "Sqrt[2+Sin[x]]*Cos[x]").antiderivative);
}

// The first rule for 1/2 comes round to it through 3/2. The second solves it, and then 3/2 has an
// answer after all.
TEST(Engine, ForgetsAFailureThatACycleCaused) {
  const char* rules = R"(form (a + b*x)^m
rule both
  valid m == 5/2
  gives Int((a + b*x)^(1/2)) + 2*Int((a + b*x)^(3/2))
rule up
  valid m == 1/2
  gives Int((a + b*x)^(3/2))
rule down
  valid m == 3/2
  gives Int((a + b*x)^(1/2))
rule end
  valid m == 1/2
  gives x
)";
  EXPECT_EQ(run_rules(rules, "(1+x)^(5/2)").antiderivative, parse("3*x"));
}

// The chain from 20 reaches 10 at the limit on substitutions. From the top, 10 has room enough.
TEST(Engine, ForgetsAFailureThatTheLimitOnDepthCaused) {
  const char* rules = R"(form (a + b*x)^m
rule end
  valid m == 5
  gives x
rule descend
  gives Subst(Int((a + b*t)^(m - 1), t), t, x)
rule jump
  valid m == 20
  gives Int((a + b*x)^10)
)";
  EXPECT_EQ(run_rules(rules, "(1+x)^20").rules, (RuleNames{"jump", "descend", "end"}));
}

TEST(RuleReader, OrdersFilesAsTheyState) {
  const std::array files{RuleFile{"a", "after c\nfamily\nrule a\n  runs split_sum"},
                         RuleFile{"b", "family\nrule b\n  runs split_sum"},
                         RuleFile{"c", "after b\nfamily\nrule c\n  runs split_sum"},
                         RuleFile{"new", "after b\nfamily\nrule new\n  runs split_sum"}};
  const RuleSet set(files);
  RuleNames names;
  for (const Rule& rule : set.rules()) names.push_back(rule.name);
  EXPECT_EQ(names, (RuleNames{"b", "new", "c", "a"}));
}

TEST(RuleReader, RefusesAFormOutsideTheFamilyOfItsFile) {
  const auto read = [](const char* form) {
    const std::string text = std::string("within linear+\nform ") + form + "\nrule a\n  gives x";
    return RuleSet(std::array{RuleFile{"a", text}}).rules().size();
  };
  EXPECT_EQ(read("(a + b*x)^m"), 1);
  EXPECT_THROW(read("Sin(a + b*x)"), RuleError);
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
                              {"after lost.rules\n" + form, 1, "missing"},
                              {"form Sin(Tan(x))", 1, "no kind of factor"},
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
