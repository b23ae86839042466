// The choice of a rule for a classified integrand: by the table, and by a plain scan of all rules.
#include <algorithm>
#include <optional>

#include "bench/benchmarks.h"
#include "integrator/engine/matcher.h"

namespace primitiva::bench {
namespace {

using integrator::Integrand;
using integrator::Rule;
using integrator::RuleSet;
using syntax::Expr;

constexpr int dispatch_rounds = 500;

/// The first rule that accepts the integrand, or with `goal` that rule; null if it does not come.
using Chooser = const Rule* (*)(const Integrand&, const Rule* goal);

// An algorithm may accept an integrand and then decline it, so the way to a goal can pass several.
bool is_choice(integrator::Matcher& matcher, const Rule& rule, const Rule* goal) {
  return matcher.accepts(rule) && (goal == nullptr || goal->name == rule.name);
}

const Rule* by_table(const Integrand& integrand, const Rule* goal) {
  integrator::Matcher matcher(integrand);
  for (const Rule* rule : rule_table().candidates(integrand)) {
    if (is_choice(matcher, *rule, goal)) return rule;
  }
  return nullptr;
}

const Rule* by_scan(const Integrand& integrand, const Rule* goal) {
  integrator::Matcher matcher(integrand);
  for (const Rule& rule : RuleSet::built_in().rules()) {
    if (is_candidate(rule, integrand) && is_choice(matcher, rule, goal)) return &rule;
  }
  return nullptr;
}

constexpr std::array<std::pair<const char*, Chooser>, 2> choosers{
    {{"table", by_table}, {"scan", by_scan}}};

struct Choice {
  const Rule* rule = nullptr;
  double seconds = 0;
};

// Needs a workspace.
Choice choose(Chooser chooser, const Expr& tree, const Rule* goal) {
  const integrator::Rewrite whole = integrator::classify(tree, variable());
  const Integrand& integrand = whole.pending().at(0).integrand;
  Choice choice;
  choice.seconds = timed([&] { return choice.rule = chooser(integrand, goal); });
  return choice;
}

void add_dispatch(const std::string& name, const Expr& tree, const Rule* goal,
                  const std::string& label) {
  for (const auto& [method, chooser] : choosers) {
    const auto round = [tree, goal, how = chooser] { return choose(how, tree, goal).seconds; };
    add_stage("dispatch/" + name + "/" + method, tree, round, label)->Iterations(dispatch_rounds);
  }
}

// An example that the rule takes as it stands, without another rule before it.
std::optional<Expr> direct_example(const Rule& rule) {
  for (const Expr& example : rule.examples) {
    if (afresh(example, [&] { return choose(by_table, example, &rule).rule; }) != nullptr) {
      return example;
    }
  }
  return std::nullopt;
}

void register_forms() {
  std::vector<std::vector<std::pair<const Rule*, Expr>>> forms;
  for (const Rule& rule : RuleSet::built_in().rules()) {
    const std::optional<Expr> example = direct_example(rule);
    if (!example) continue;
    if (forms.empty() || forms.back()[0].first->form != rule.form) forms.emplace_back();
    forms.back().emplace_back(&rule, *example);
  }
  for (const auto& rules : forms) {
    const auto& [first, first_example] = rules.front();
    const auto& [last, last_example] = rules.back();
    add_dispatch("first/" + first->name, first_example, first, first->form->text);
    if (last != first) add_dispatch("last/" + last->name, last_example, last, last->form->text);
  }
}

// An algorithm that meets a limit has taken the integrand.
bool fires(integrator::Matcher& matcher, const Rule& rule) {
  try {
    return !matcher.apply(rule).empty();
  } catch (const integrator::Refusal&) {
    return true;
  }
}

// The whole search, with the algorithms that accept and then decline, but not the rule that fires.
double seconds_until_firing(const Expr& tree) {
  const integrator::Rewrite whole = integrator::classify(tree, variable());
  const Integrand& integrand = whole.pending().at(0).integrand;
  const Clock::time_point start = Clock::now();
  integrator::Matcher matcher(integrand);
  for (const Rule* rule : rule_table().candidates(integrand)) {
    if (!matcher.accepts(*rule)) continue;
    const Clock::time_point chosen = Clock::now();
    if (fires(matcher, *rule)) return std::chrono::duration<double>(chosen - start).count();
  }
  return std::chrono::duration<double>(Clock::now() - start).count();
}

}  // namespace

void register_dispatch(const Collection& collection) {
  const auto add = [&collection](const std::string& name, auto seconds) {
    add_row(collection, "dispatch/" + name, [seconds](const Expr& tree, auto& /*counters*/) {
      // The table fills its list for these kinds on first use, which is not what is measured.
      afresh(tree, [&] { return seconds(tree); });
      return afresh(tree, [&] { return seconds(tree); });
    });
  };
  for (const auto& [method, chooser] : choosers) {
    add(method, [how = chooser](const Expr& tree) { return choose(how, tree, nullptr).seconds; });
  }
  add("until-firing", seconds_until_firing);
}

void register_dispatch() {
  add_stage("dispatch/clock-alone", variable(), [] {
    return timed([] { return 0; });
  })->Iterations(dispatch_rounds);
  register_forms();
  // No list holds this goal, so every candidate is tested.
  static const Rule unlisted;
  for (const char* text : {"x^x", "(1+x)^m*(2+x)^n*(3+x)^p*(4+x)^q", "(1+x+x^5)^(1/3)"}) {
    add_dispatch(std::string("none/") + text, syntax::parse(text), &unlisted, "");
  }
}

}  // namespace primitiva::bench
