#include <gtest/gtest.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <sstream>

#include "checker/catalogue_page.h"
#include "checker/check.h"
#include "checker/examples.h"
#include "checker/rewrites.h"
#include "checker/rule_folder.h"
#include "checker/zero_sets.h"
#include "integrator/algebra/terms/power.h"
#include "reports/text.h"
#include "reports/text_file.h"

namespace primitiva::checker {
namespace {

using integrator::RuleFile;
using integrator::RuleSet;

const std::filesystem::path docs = std::filesystem::path(PRIMITIVA_SOURCE_DIR) / "docs";

// A set of its own, so that tuning the built-in rules does not disturb these tests.
constexpr std::string_view sound_rules = R"(
form (a + b*x)^m

# Differentiate.
rule power
  source  Classical
  valid   m != -1
  gives   (a + b*x)^(m + 1)/(b*(m + 1))
  example (a + b*x)^m

form (a + b*x)^m*(c + d*x)^n
  let D = b*c - a*d

# Differentiate.
rule exact
  source  Classical
  valid   m + n == -2, m != -1, D != 0
  gives   (a + b*x)^(m + 1)*(c + d*x)^(n + 1)/(D*(m + 1))
  example 1/(Sqrt(x)*(1 + x)^(3/2))

# Differentiate.
rule lower
  source  Classical
  valid   m + n + 1 != 0
  when    n > 0
  gives   (a + b*x)^(m + 1)*(c + d*x)^n/(b*(m + n + 1))
          + n*D/(b*(m + n + 1))*Int((a + b*x)^m*(c + d*x)^(n - 1))
  example Sqrt(x)*Sqrt(1 + x)

# Substitute.
rule roots
  source  Classical
  let r = SquareRoot(d/b)
  valid   m == -1/2, n == -1/2, b*c != a*d
  gives   2*ArcTanh(r*Sqrt(a + b*x)/Sqrt(c + d*x))/(b*r)
  example 1/(Sqrt(x)*Sqrt(1 + x))

# Substitute.
rule substitute
  source  Classical
  valid   m == -1/2, n == -1
  when    D == 0
  gives   2*Subst(Int(1/(D + d*t^2), t), t, Sqrt(a + b*x))
  example 1/(Sqrt(1 + x)*(2 + 2*x))

# Substitute.
rule quarter
  source  Classical
  let p = Root(Above(-d/D), 4)
  let q = Root(Below(-d/D), 4)
  let z = SignOf(b)*p*(a + b*x)^(1/4)/q
  valid   m == -1/4 || m == -3/4, n == -1, D != 0
  gives   2*(ArcTanh(z) - (4*m + 2)*ArcTan(z))*(SignOf(b)*q/p)^(4*m + 4)/D
  example 1/(x^(1/4)*(1 - x))

# Expand.
rule gauss
  source  Classical
  valid   !integer(m), D != 0
  gives   (a + b*x)^(m + 1)*(c + d*x)^n/(b*(m + 1)*(b*(c + d*x)/D)^n)
          *Hypergeometric2F1(-n, m + 1, m + 2, -d*(a + b*x)/D)
  example x^m*(1 + x)^n
)";

std::string faults_of(std::string_view text, const std::string& name) {
  const std::array files{RuleFile{"test.rules", text}};
  const RuleSet rules(files);
  const auto rule = std::ranges::find(rules.rules(), name, &integrator::Rule::name);
  return reports::join(check_rule(rules, *rule).faults, "\n");
}

struct Damage {
  std::string rule;
  /// The first such text after the rule's name gives way to `by`.
  std::string text;
  std::string by;
  std::string complaint;
};

void expect_caught(const std::vector<Damage>& damages) {
  for (const auto& [rule, text, by, complaint] : damages) {
    std::string damaged(sound_rules);
    damaged.replace(damaged.find(text, damaged.find("rule " + rule)), text.size(), by);
    const std::string faults = faults_of(damaged, rule);
    EXPECT_NE(faults.find(complaint), std::string::npos)
        << rule << " with `" << by << "` for `" << text << "` gives: " << faults;
  }
}

TEST(RuleCheck, PassesSoundRules) {
  for (const char* name : {"power", "exact", "lower", "roots", "quarter", "gauss"}) {
    EXPECT_EQ(faults_of(sound_rules, name), "") << name;
  }
}

TEST(RuleCheck, RefutesWrongFormulas) {
  const std::string refuted = "the identity fails";
  expect_caught({{"lower", "+ n*D", "- n*D", "and the derivative is"},
                 {"lower", "(n - 1)", "(n - 2)", refuted},
                 {"lower", "n*D/", "n*D*x/", refuted},
                 {"exact", "== -2", "== -3", refuted},
                 {"quarter", "(4*m + 2)*", "", "fails for m = -3/4"},
                 {"substitute", "D + d*t^2", "D - d*t^2", refuted},
                 {"gauss", "(b*(c + d*x)/D)^n", "(b/D)^n*(c + d*x)^n", refuted}});
}

TEST(RuleCheck, RefutesRelianceOnOneChoice) {
  expect_caught({{"roots", "/(b*r)", "/(b*Sqrt(d/b))", "times the principal root"},
                 {"roots", "r*Sqrt(a + b*x)", "r*Sqrt(4*a + 4*b*x)/2", "on branch 1"},
                 {"quarter", "SignOf(b)*q/p", "q/p", "SignOf(b) as -1"},
                 {"quarter", "Root(Below(-d/D), 4)", "1", "Below("}});
}

TEST(RuleCheck, FindsDroppedConditions) {
  expect_caught({{"power", "valid", "when", "denominator m + 1 from vanishing, as at m = -1"},
                 {"exact", ", D != 0", "", "from vanishing"},
                 {"exact", "m + n == -2,", "", "the identity fails"},
                 {"exact", "D != 0", "D != 0 || m > 0", "from vanishing"},
                 {"exact", "D != 0", "positive(D)", "from vanishing"},
                 {"lower", "m + n + 1 != 0", "m < 0, n < 0", "from vanishing"},
                 {"roots", ", b*c != a*d", "", "the identity fails"},
                 {"gauss", "!integer(m)", "m != -1", "the lower parameter m + 2"}});
}

TEST(RuleCheck, AcceptsConditionsThatImplyWhatIsNeeded) {
  std::string text(sound_rules);
  text.replace(text.find("m + n + 1 != 0"), 14, "m > 0, n > -1");
  EXPECT_EQ(faults_of(text, "lower"), "");
}

TEST(RuleCheck, FindsRulesThatCannotFireOrAreIncomplete) {
  expect_caught({{"exact", "m != -1", "m != -1, m + n == 1", "no point satisfies"},
                 {"exact", "m + n == -2", "m^3 + n^3 == 2", "cannot solve"},
                 {"lower", "n > 0", "n > 0, n < -1", "can never fire"},
                 {"lower", "n > 0", "m + n == -2, m != -1, D != 0", "shadowed by exact"},
                 {"gauss", "x^m*(1 + x)^n", "Sqrt(x)", "an example that fires the rule is"},
                 {"power", "source  Classical", "", "no `source`"},
                 {"power", "example (a + b*x)^m", "", "no `example`"}});
  EXPECT_EQ(faults_of("form a + b*x\nrule bare\n  gives a*x + b*x^2/2", "bare").find("no comment"),
            0);
}

// Right on its example, but it takes every slope for 1.
std::vector<integrator::Rewrite> careless_power(const integrator::Integrand& integrand) {
  if (integrand.polynomial.degree() > 0 || integrand.factors[0].exponent == -1) return {};
  const auto& [base, exponent] = integrand.factors[0];
  std::vector<integrator::Rewrite> rewrites(1);
  rewrites[0].add(integrator::Term(base, exponent + 1) * (exponent + 1).inverse());
  return rewrites;
}

TEST(RuleCheck, RefutesAnAlgorithmOnRandomInputs) {
  const std::array files{RuleFile{
      "test.rules", "family linear\nrule step\n  runs multiply_out\n  example Sqrt(1 + x)"}};
  const RuleSet rules(files);
  integrator::Rule rule = rules.rules()[0];
  rule.algorithm = careless_power;
  Findings findings;
  check_rewrites(rules, rule, findings);
  ASSERT_EQ(findings.faults.size(), 1);
  EXPECT_NE(findings.faults[0].find("and the derivative is"), std::string::npos);
}

TEST(ZeroSets, SeeThroughFactorsAndRadicals) {
  const auto proved = [](std::string_view value, std::string_view nonzero) {
    return cannot_vanish(syntax::parse(value), std::array{syntax::parse(nonzero)});
  };
  EXPECT_TRUE(proved("a + b", "a^2 - b^2"));
  EXPECT_FALSE(proved("a^2 - b^2", "a + b"));
  EXPECT_TRUE(proved("b + Sqrt(b^2 - 4*a*c)", "a*c"));
  EXPECT_FALSE(proved("b + Sqrt(b^2 - 4*a*c)", "a*b"));
  EXPECT_FALSE(proved("a + Sqrt(3)*b", "a - Sqrt(3)*b"));
  EXPECT_TRUE(proved("a + b*x", "b"));
  EXPECT_FALSE(proved("a + b*x", "c"));
}

TEST(RuleReader, NamesTheLineOfAMistake) {
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"gives q*x", "the name q is not bound"},
      {"valid x > 0", "may not hold the variable"},
      {"when Sqrt(a + b*x) == 1", "may not hold the variable"},
      {"gives Root(a, 0)", "positive integer"},
      {"gives Root(a, m)", "positive integer"},
      {"rival m > 0", "nothing may follow"}};
  for (const auto& [line, complaint] : mistakes) {
    try {
      faults_of("form (a + b*x)^m\nrule bad\n  " + line, "bad");
      ADD_FAILURE() << line << " was accepted";
    } catch (const std::runtime_error& error) {
      const std::string message = error.what();
      EXPECT_TRUE(message.starts_with("test.rules:3: ")) << message;
      EXPECT_NE(message.find(complaint), std::string::npos) << message;
    }
  }
}

TEST(RuleReader, ReadsDefinitionsThatDouble) {
  std::ostringstream text;
  text << "form a + b*x\n  let u0 = Sqrt(a)\n";
  for (int i = 0; i < 80; ++i) text << "  let u" << i + 1 << " = u" << i << " + 1/u" << i << '\n';
  text << "rule deep\n  gives Root(u80, 2)\n";
  const std::string whole = text.str();
  const std::array files{RuleFile{"test.rules", whole}};
  EXPECT_EQ(RuleSet(files).rules().size(), 1);
}

TEST(RuleFolder, ReplacesAndAddsFiles) {
  const std::filesystem::path folder = testing::TempDir() + "rules-" + std::to_string(getpid());
  EXPECT_THROW(read_rule_folder(folder), reports::Error);
  const std::string place = RuleSet::built_in().rules().front().place;
  const std::string first = place.substr(0, place.find(':'));
  reports::write_atomically(folder / first, "family\r\nrule edited\r\n  runs split_sum\r\n");
  reports::write_atomically(folder / "added.rules",
                            "after " + first + "\nfamily\nrule added\n  runs split_sum\n");
  const std::unique_ptr<RuleSet> rules = read_rule_folder(folder);
  std::filesystem::remove_all(folder);
  EXPECT_EQ(rules->rules().front().name, "edited");
  EXPECT_EQ(rules->rules()[1].name, "added");
  EXPECT_GT(rules->rules().size(), 2);
}

TEST(Manual, CatalogueIsCurrent) {
  const auto pages = catalogue_pages();
  for (const auto& [name, text] : pages) {
    EXPECT_TRUE(reports::read_bytes(docs / name) == text)
        << "docs/" << name << " is stale; run: build/primitiva rules catalogue --out docs";
  }
  for (const auto& file : std::filesystem::directory_iterator(docs / "rules")) {
    EXPECT_TRUE(pages.contains("rules/" + file.path().filename().string())) << file.path();
  }
}

TEST(Manual, RubisRulesAreCovered) {
  std::ifstream table(docs / "rubi-rules.tsv");
  std::string line;
  std::getline(table, line);
  int rows = 0;
  for (; std::getline(table, line); ++rows) {
    std::istringstream cells(line);
    std::array<std::string, 4> row;
    for (std::string& cell : row) std::getline(cells, cell, '\t');
    const auto& [number, form, rule, integrand] = row;
    EXPECT_EQ(fault_in_example(RuleSet::built_in(), rule, syntax::parse(integrand)).value_or(""),
              "")
        << number << " by " << rule;
  }
  EXPECT_GE(rows, 70);
}

}  // namespace
}  // namespace primitiva::checker
