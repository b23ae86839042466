// Where every condition of an answer holds, the answer is defined and right.
#include <array>
#include <random>

#include "integrator/engine/language/rule_set.h"
#include "integrator/tests/integrals.h"
#include "syntax/functions.h"

namespace primitiva::integrator {
namespace {

using Point = std::vector<std::pair<Expr, Expr>>;

// Empty where the tree divides by zero.
std::optional<Expr> at_point(Expr tree, const Point& point) {
  try {
    for (const auto& [name, value] : point) tree = substitute(tree, name, value);
    return tree;
  } catch (const syntax::Error&) {
    return std::nullopt;
  }
}

bool is_nonzero_at(const Expr& condition, const Point& point) {
  const std::optional<Expr> tree = at_point(condition, point);
  const auto value = tree ? verifier::evaluate(*tree) : std::nullopt;
  return value && std::abs(*value) > 1e-12L;
}

// A root of a negative constant may have no value off the real line, where it straddles its cut.
bool has_some_value(const Expr& tree) {
  return std::ranges::any_of(std::array{"3/7 + I/5", "3/7"}, [&tree](const char* value) {
    return verifier::evaluate(substitute(tree, variable(), parse(value))).has_value();
  });
}

// The number of points at which all conditions held and the answer was verified.
int check_at_small_integers(const Expr& integrand, std::mt19937& engine) {
  constexpr int points = 8;
  const Result result = integrate(integrand, variable());
  int checked = 0;
  for (int round = 0; round < points && result.antiderivative; ++round) {
    Point point;
    for (const std::string& name : syntax::symbol_names(integrand)) {
      const Expr value = syntax::number(static_cast<long>(engine() % 6) - 2);
      if (name != "x") point.emplace_back(syntax::symbol(name), value);
    }
    const std::optional<Expr> special = at_point(integrand, point);
    const auto holds = [&point](const Expr& condition) { return is_nonzero_at(condition, point); };
    if (point.empty() || !special || !std::ranges::all_of(result.nonzero, holds) ||
        !has_some_value(*special)) {
      continue;
    }
    const std::optional<Expr> found = at_point(*result.antiderivative, point);
    if (!found || !has_some_value(*found)) {
      ADD_FAILURE() << "the answer for " << print(integrand) << " is undefined at "
                    << print(*special);
      continue;
    }
    // Small integers can put the whole real line on a cut, where the verifier does not decide.
    const verifier::Verdict verdict = verifier::verify(*special, *found, variable()).verdict;
    checked += verdict == verifier::Verdict::verified ? 1 : 0;
    EXPECT_TRUE(verdict == verifier::Verdict::verified || verdict == verifier::Verdict::undecided)
        << print(integrand) << " as " << print(*special);
  }
  return checked;
}

TEST(Conditions, SufficeAtSmallIntegers) {
  std::mt19937 engine(1);
  int checked = 0;
  for (const Rule& rule : RuleSet::built_in().rules()) {
    for (const Expr& example : rule.examples) checked += check_at_small_integers(example, engine);
  }
  for (const char* text :
       {"1/Sqrt[x^2+b*x+c]", "a^x", "x^m*(a+b*x)^n", "1/(x*Sqrt[a+b*x])", "1/Sqrt[a^2+x^2]",
        "Log[a+b*x]/(c+x)", "x*ArcTanh[a+b*x]", "Sin[a*x]*Cos[b*x]", "x/(a+b*Exp[c*x])",
        "Sqrt[a+b*Tan[x]]", "x^m*Log[c*x^n]^2", "Exp[a*x]*Sin[b*x]", "1/(a+b*Cos[x]+c*Sin[x])"}) {
    checked += check_at_small_integers(parse(text), engine);
  }
  EXPECT_GT(checked, 100);
}

bool rules_out(const char* text, const Point& point) {
  return std::ranges::any_of(run(text).nonzero, [&point](const Expr& condition) {
    return !is_nonzero_at(condition, point);
  });
}

TEST(Conditions, RuleOutEachKindOfDegenerateValue) {
  const auto point = [](const char* first, long u, const char* second, long v) {
    return Point{{parse(first), syntax::number(u)}, {parse(second), syntax::number(v)}};
  };
  EXPECT_TRUE(rules_out("1/Sqrt[x^2+b*x+c]", point("b", 2, "c", 1)));
  EXPECT_FALSE(rules_out("1/Sqrt[x^2+b*x+c]", point("b", 2, "c", 3)));
  EXPECT_TRUE(rules_out("a^x", point("a", 1, "b", 0)));
  EXPECT_FALSE(rules_out("a^x", point("a", 2, "b", 0)));
  EXPECT_TRUE(rules_out("1/(x^5+a*x+b)", point("a", -5, "b", 4)));
  EXPECT_FALSE(rules_out("1/(x^5+a*x+b)", point("a", -5, "b", 3)));
  EXPECT_TRUE(rules_out("x^m*(1+x)^n", point("m", -3, "n", 2)));
  EXPECT_FALSE(rules_out("x^m*(1+x)^n", point("m", 3, "n", 2)));
}

}  // namespace
}  // namespace primitiva::integrator
