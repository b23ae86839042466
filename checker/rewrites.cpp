#include "checker/rewrites.h"

#include <algorithm>
#include <chrono>

#include "checker/examples.h"
#include "checker/variations.h"
#include "integrator/algebra/workspace.h"
#include "integrator/engine/matcher.h"
#include "integrator/engine/trace.h"
#include "integrator/integrate_with.h"
#include "verifier/identity.h"

namespace primitiva::checker {
namespace {

using integrator::Rule;

// How many inputs that the rule takes are wanted from each source, and how many are drawn at most.
constexpr int inputs_alone = 15;
constexpr int inputs_among_others = 5;
constexpr int most_draws = 400;
constexpr std::size_t max_state_leaves = 3000;
constexpr std::chrono::seconds rewrite_time_limit{10};

// Needs a workspace.
std::vector<Expr> rewritings_of(const Expr& input, const integrator::RuleSet& rules,
                                const Rule& rule) {
  // A step may ask for the integral of a part.
  integrator::DispatchTable table(rules);
  integrator::Writer writer("x");
  const integrator::Solver solver(table, writer, nullptr);
  integrator::Rewrite whole;
  try {
    whole = integrator::classify(input, variable());
  } catch (const integrator::Refusal&) {
    return {};
  }
  if (whole.pending().size() != 1) return {};
  const integrator::Integrand& integrand = whole.pending()[0].integrand;
  integrator::Matcher matcher(integrand);
  if (!integrator::is_candidate(rule, integrand) || !matcher.accepts(rule)) return {};
  std::vector<Expr> states;
  for (integrator::Rewrite& rewrite : matcher.apply(rule)) {
    states.push_back(state_after(whole, rule, std::move(rewrite), variable(), syntax::symbol("t")));
  }
  return states;
}

// Beyond this the verifier may reach its limit on work.
bool is_too_large(const Expr& tree) { return syntax::leaf_size(tree) > max_state_leaves; }

class RewriteCheck {
 public:
  RewriteCheck(const integrator::RuleSet& rules, const Rule& rule, Findings& findings)
      : rules_(rules), rule_(rule), findings_(findings) {}

  /// Each tells whether the rule took the input.
  bool try_alone(const Expr& input);
  bool try_among_others(const Expr& input);

  void try_variations(const std::vector<Expr>& examples, bool (RewriteCheck::*trial)(const Expr&),
                      int wanted);

 private:
  void refute(const std::string& fault) {
    findings_.faults.push_back(fault);
    refuted_ = true;
  }

  const integrator::RuleSet& rules_;
  const Rule& rule_;
  Findings& findings_;

  verifier::Random random_{1};
  bool refuted_ = false;
};

bool RewriteCheck::try_alone(const Expr& input) {
  std::vector<Expr> states;
  try {
    integrator::run_in_workspace(input, variable(), rewrite_time_limit,
                                 [&] { states = rewritings_of(input, rules_, rule_); });
  } catch (const integrator::Refusal& refusal) {
    // A step may count on earlier rules, such as those that merge proportional bases.
    if (refusal.status() == integrator::Status::bad_input &&
        integral_of(rules_, input).status == integrator::Status::bad_input) {
      refute("the step fails on " + text_of(input) + ": " + refusal.what());
    }
  }
  std::erase_if(states, is_too_large);
  for (const Expr& state : states) {
    const verifier::Report report = verifier::check_derivative(input, state, variable());
    if (report.verdict != verifier::Verdict::verified) {
      refute("the step takes " + text_of(input) + " to " + excerpt_of(state) + ": " +
             objection(report));
      break;
    }
    ++findings_.rewrites;
  }
  return !states.empty();
}

// Formal bases arise only inside a derivation.
bool RewriteCheck::try_among_others(const Expr& input) {
  const integrator::Result result = integral_of(rules_, input);
  if (!uses(result, rule_.name) || is_too_large(*result.antiderivative)) return false;
  if (const std::optional<std::string> fault = fault_in_example(rules_, rule_.name, input)) {
    refute(*fault);
  } else {
    ++findings_.rewrites;
  }
  return true;
}

void RewriteCheck::try_variations(const std::vector<Expr>& examples,
                                  bool (RewriteCheck::*trial)(const Expr&), int wanted) {
  std::vector<Expr> seen;
  for (int draw = 0; draw < most_draws && wanted > 0 && !refuted_ && !examples.empty(); ++draw) {
    const Expr input = variation_of(examples[random_.below(examples.size())], random_);
    if (std::ranges::count(seen, input) > 0) continue;
    seen.push_back(input);
    wanted -= (this->*trial)(input) ? 1 : 0;
  }
}

}  // namespace

void check_rewrites(const integrator::RuleSet& rules, const Rule& rule, Findings& findings) {
  std::vector<Expr> all_examples;
  for (const Rule& other : rules.rules()) {
    std::ranges::copy(other.examples, std::back_inserter(all_examples));
  }
  RewriteCheck check(rules, rule, findings);
  check.try_variations(rule.examples, &RewriteCheck::try_alone, inputs_alone);
  check.try_variations(all_examples, &RewriteCheck::try_alone, inputs_alone);
  check.try_variations(rule.examples, &RewriteCheck::try_among_others, inputs_among_others);
  if (findings.rewrites == 0 && findings.faults.empty()) {
    findings.faults.emplace_back("the step takes none of the random inputs");
  }
}

}  // namespace primitiva::checker
