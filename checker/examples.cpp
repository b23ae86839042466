#include "checker/examples.h"

#include <algorithm>

#include "checker/conditions.h"
#include "checker/variations.h"
#include "integrator/integrate_with.h"
#include "reports/text.h"
#include "verifier/identity.h"

namespace primitiva::checker {
namespace {

using integrator::Rule;
using integrator::RuleSet;

constexpr int candidates_tried = 40;

// Integrands that meet the conditions, as far as those can be judged here.
std::vector<Expr> candidates_for(const Rule& rule) {
  const Statement statement = statement_of(rule);
  std::vector<Expr> conditions = statement.valid;
  conditions.insert(conditions.end(), statement.when.begin(), statement.when.end());
  std::vector<Case> cases = cases_of(conditions);
  verifier::Random random(1);
  std::erase_if(cases, [&](const Case& one) {
    return !find_point(statement, one, Values::symbolic, random);
  });
  std::vector<Expr> candidates;
  for (std::size_t i = 0; i < candidates_tried && !cases.empty(); ++i) {
    const Values values = i < cases.size() ? Values::symbolic : Values::numeric;
    if (rule.form->is_family) {
      candidates.push_back(variation_of(rule.examples[i % rule.examples.size()], random));
    } else if (auto point = find_point(statement, cases[i % cases.size()], values, random)) {
      // An earlier rule may take all that is numeric, and leave what has one parameter.
      if (values == Values::numeric && !point->empty() && random.coin()) {
        point->erase(point->begin() + static_cast<long>(random.below(point->size())));
      }
      candidates.push_back(at(*point, statement.integrand));
    }
  }
  return candidates;
}

std::string why_it_does_not_fire(const RuleSet& rules, const Rule& rule) {
  const std::vector<Expr> candidates = candidates_for(rule);
  if (candidates.empty()) return "the rule can never fire: its conditions contradict each other";
  std::vector<std::string> winners;
  for (const Expr& candidate : candidates) {
    const integrator::Result result = integral_of(rules, candidate);
    if (uses(result, rule.name)) return "an example that fires the rule is " + text_of(candidate);
    if (!result.rules.empty() && std::ranges::count(winners, result.rules[0]) == 0) {
      winners.push_back(result.rules[0]);
    }
  }
  return "the rule fires on none of " + std::to_string(candidates.size()) +
         " integrands made for it" +
         (winners.empty() ? "" : ": it seems shadowed by " + reports::join(winners, ", "));
}

}  // namespace

integrator::Result integral_of(const RuleSet& rules, const Expr& integrand,
                               const integrator::Options& options) {
  integrator::DispatchTable table(rules);
  return integrator::integrate_with(table, integrand, variable(), options);
}

bool uses(const integrator::Result& result, const std::string& rule) {
  return std::ranges::count(result.rules, rule) > 0;
}

std::optional<std::string> fault_in_example(const RuleSet& rules, const std::string& rule,
                                            const Expr& integrand) {
  const std::string example = "the integrand " + text_of(integrand);
  const integrator::Result result = integral_of(rules, integrand, {.record_steps = true});
  if (!result.antiderivative) return example + " has no answer: " + result.message;
  if (!uses(result, rule)) {
    return example + " does not fire the rule, but " + reports::join(result.rules, ", ");
  }
  for (const integrator::Step& step : result.steps) {
    const verifier::Report report = verifier::check_derivative(integrand, step.state, variable());
    if (report.verdict != verifier::Verdict::verified) {
      return example + " becomes " + excerpt_of(step.state) + " by " + step.rule + ": " +
             objection(report);
    }
  }
  const verifier::Report report = verifier::verify(integrand, *result.antiderivative, variable());
  if (report.verdict == verifier::Verdict::verified) return std::nullopt;
  return example + " gets the answer " + excerpt_of(*result.antiderivative) + ": " +
         objection(report);
}

void check_examples(const RuleSet& rules, const Rule& rule, Findings& findings) {
  for (const Expr& example : rule.examples) {
    if (const auto fault = fault_in_example(rules, rule.name, example)) {
      findings.faults.push_back(*fault);
    }
  }
  const auto fires = [&](const Expr& example) {
    return uses(integral_of(rules, example), rule.name);
  };
  if (!rule.examples.empty() && std::ranges::none_of(rule.examples, fires)) {
    findings.faults.push_back(why_it_does_not_fire(rules, rule));
  }
}

}  // namespace primitiva::checker
