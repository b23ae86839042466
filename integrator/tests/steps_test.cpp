// Each step by itself: what it makes of its examples, and that it declines what is not for it.
#include "integrator/engine/matcher.h"
#include "integrator/engine/trace.h"
#include "integrator/tests/in_workspace.h"

namespace primitiva::integrator {
namespace {

// The whole integral after each of the rule's rewritings of the integrand.
std::vector<Expr> states_after(const Rule& rule, const Expr& integrand) {
  std::vector<Expr> states;
  run_in_workspace(integrand, variable(), std::chrono::minutes(1), [&] {
    DispatchTable table(RuleSet::built_in());
    Writer writer("x");
    const Solver solver(table, writer, nullptr);
    const Rewrite whole = classify(integrand, variable());
    Matcher matcher(whole.pending()[0].integrand);
    states.clear();
    if (is_candidate(rule, whole.pending()[0].integrand) && matcher.accepts(rule)) {
      for (Rewrite& rewrite : matcher.apply(rule)) {
        states.push_back(state_after(whole, rule, std::move(rewrite), variable(), parse("t")));
      }
    }
  });
  return states;
}

TEST(Steps, KeepTheDerivativeOfEveryExampleThatTheyTake) {
  const std::deque<Rule>& rules = RuleSet::built_in().rules();
  int checked = 0;
  for (const Rule& rule : rules) {
    for (const Expr& example : rule.algorithm != nullptr ? rule.examples : std::vector<Expr>()) {
      for (const Expr& state : states_after(rule, example)) {
        ++checked;
        EXPECT_EQ(name(verifier::check_derivative(example, state, variable()).verdict), "verified")
            << rule.name << " takes " << print(example) << " to " << print(state);
      }
    }
  }
  EXPECT_GT(checked, 60);
}

struct StepCase {
  const char* rule;
  const char* integrand;
  /// Null where the step must decline.
  const char* state;
};

TEST(Steps, TakeWhatTheyAreForAndNothingElse) {
  const StepCase cases[] = {
      {"substitute-periodic", "Cos[x]*Sqrt[Sin[x]]", "Subst[Int[Sqrt[t], t], t, Sin[x]]"},
      {"substitute-periodic", "Sqrt[Sin[x]]", nullptr},
      {"reduce-periodic", "Sin[x]^2", "Int[1, x]/2 - Cos[x]*Sin[x]/2"},
      {"reduce-periodic", "1/(2+Cos[x])", nullptr},
      {"split-by-parity", "Sin[x]/(2+Cos[x])", nullptr},
      {"linearize-products", "Sin[x]*Cos[2*x]", "Int[Sin[3*x], x]/2 - Int[Sin[x], x]/2"},
      {"linearize-products", "Sin[x]/Cos[2*x]", nullptr},
      {"unify-angles", "Sin[x]/Sin[2*x]", "Int[Sec[x], x]/2"},
      {"unify-angles", "Sin[x]/Sin[Pi*x]", nullptr},
      {"substitute-exponential", "Exp[x]/(1+Exp[x])", "Subst[Int[1/(1+t), t], t, Exp[x]]"},
      {"substitute-exponential", "1/(Exp[x]+Exp[Pi*x]+1)", nullptr},
      {"substitute-inner", "Log[x]^a/x", "Subst[Int[t^a, t], t, Log[x]]"},
      {"substitute-inner", "Log[x]^a", nullptr},
      {"substitute-whole-power", "x*Sin[x^2]", "Subst[Int[Sin[t], t], t, x^2]/2"},
      {"substitute-whole-power", "Sin[x^2]", nullptr},
      {"differentiate-primitives", "ArcTan[x]", "x*ArcTan[x] - Int[x/(1+x^2), x]"},
      {"differentiate-primitives", "ArcTan[x]/x", nullptr},
      {"differentiate-polynomial", "x*Exp[x]", "x*Exp[x] - Int[Exp[x], x]"},
      {"differentiate-polynomial", "x*Tan[x]", nullptr},
      {"solve-for-integral", "Exp[x]*Cos[x]", "Exp[x]*Cos[x]/2 + Exp[x]*Sin[x]/2"},
      {"solve-for-integral", "Exp[x]*Cosh[x]", nullptr},
      {"raise-polylogarithm", "PolyLog[2, x]/x", "PolyLog[3, x]"},
      {"pole-times-logarithm", "Log[x]/(1+x)", "Log[x]*Log[1+x] + PolyLog[2, -x]"},
      {"pole-times-logarithm", "Log[x]/(1+x)^2", nullptr},
      {"substitute-logarithm", "1/Log[x]", "Subst[Int[Exp[t]/t, t], t, Log[x]]"},
      {"substitute-inverse", "1/ArcSin[x]", "Subst[Int[Cos[t]/t, t], t, ArcSin[x]]"},
      {"substitute-inverse", "Sqrt[2+x]/ArcSin[x]", nullptr},
      {"partial-fractions", "1/(x*(1+x))", "Log[x] - Log[1+x]"},
      {"any-root-over-linear", "x^(1/Pi-1)/(1+x)", nullptr},
      {"exact-derivative", "(1+2*x)/(1+x+x^2)", "Log[1+x+x^2]"},
      {"exact-derivative", "(2+2*x)/(1+x+x^2)", nullptr}};
  const std::deque<Rule>& rules = RuleSet::built_in().rules();
  for (const auto& [rule, integrand, state] : cases) {
    const auto found = std::ranges::find(rules, rule, &Rule::name);
    ASSERT_NE(found, rules.end()) << rule;
    const std::vector<Expr> states = states_after(*found, parse(integrand));
    EXPECT_EQ(states.empty() ? "declines" : print(states[0]),
              state == nullptr ? "declines" : print(parse(state)))
        << rule << " on " << integrand;
  }
}

}  // namespace
}  // namespace primitiva::integrator
