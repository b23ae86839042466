// The choice of a rule for a classified integrand: by the table, and by a plain scan of all rules.
#include <algorithm>
#include <optional>

#include "bench/benchmarks.h"
#include "integrator/engine/matcher.h"
#include "suites/generator/generator.h"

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
  return matcher.accepts(rule) && (goal == nullptr || goal == &rule);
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

double median(std::vector<double> values) {
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

// One round for each of a family's random integrands. The row's time is the mean.
template <class Round>
void add_random(const std::string& stage, std::size_t family, Round round) {
  namespace generator = suites::generator;
  const auto run = [=](benchmark::State& state) {
    const auto problems =
        generator::generate(static_cast<generator::Family>(family), dispatch_rounds, 1);
    std::vector<double> times;
    for ([[maybe_unused]] auto iteration : state) {
      times.push_back(round(syntax::parse(problems[times.size()].integrand)));
      state.SetIterationTime(times.back());
    }
    state.counters["median_us"] = 1e6 * median(times);
  };
  const std::string name = "random/" + std::string(generator::family_names[family]) + "/" + stage;
  benchmark::RegisterBenchmark(name.c_str(), run)
      ->UseManualTime()
      ->Iterations(dispatch_rounds)
      ->Unit(benchmark::kMicrosecond);
}

void register_random(std::size_t family) {
  for (const auto& [method, chooser] : choosers) {
    add_random(std::string("dispatch/") + method, family, [how = chooser](const Expr& tree) {
      // The table fills its list for these kinds on first use, which is not what is measured.
      afresh(tree, [&] { return choose(how, tree, nullptr); });
      return afresh(tree, [&] { return choose(how, tree, nullptr).seconds; });
    });
  }
  add_random("dispatch/until-firing", family, [](const Expr& tree) {
    afresh(tree, [&] { return choose(by_table, tree, nullptr); });
    return afresh(tree, [&] { return seconds_until_firing(tree); });
  });
  add_random("integrate", family, [](const Expr& tree) {
    const integrator::Options options{.time_limit = std::chrono::seconds(1)};
    return timed([&] { return integrator::integrate(tree, variable(), options).status; });
  });
}

}  // namespace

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
  for (std::size_t family = 0; family < suites::generator::family_names.size(); ++family) {
    register_random(family);
  }
}

}  // namespace primitiva::bench
