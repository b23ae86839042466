#include "suites/systems/built_in.h"

#include <primitiva/indefinite.h>

#include <chrono>
#include <ctime>
#include <deque>
#include <set>

#include "definite/claim.h"
#include "integrator/catalogue.h"
#include "reports/text.h"

namespace primitiva::suites {
namespace {

using integrator::Status;
using reports::Outcome;
using syntax::Expr;

// Past this many leaves in all, a problem's further steps keep only their rule's name.
constexpr std::size_t step_leaf_limit = 5000;

reports::Step step_of(const integrator::Result& integral, std::size_t index) {
  const auto& [rule, state] = integral.steps[index];
  return {rule, syntax::print(state), integral.explanations[index]};
}

class Primitiva : public System {
 public:
  explicit Primitiva(const reports::Settings& settings) : settings_(settings) {
    options_.time_limit = std::chrono::duration<double>(settings.timeout_seconds);
    warm_up_integrator();
  }

  [[nodiscard]] std::string version() const override { return PRIMITIVA_VERSION; }

  void look_ahead(std::span<const Question> coming) override {
    if (!found_.empty() || coming.size() == 1) return;
    double seconds = 0;
    for (const Question& question : coming) {
      if (question.limits || seconds > look_ahead_seconds) break;
      seconds += found_.emplace_back(timed_antiderivative_of(question)).seconds;
    }
  }

  void integrate(const Question& question, reports::Result& result) override {
    if (question.limits) return integrate_between(*question.limits, question, result);
    if (found_.empty()) found_.push_back(timed_antiderivative_of(question));
    auto [integral, seconds] = std::move(found_.front());
    found_.pop_front();
    result.seconds = seconds;
    record_derivation(result, integral);
    if (!integral.antiderivative) {
      throw Failure(
          integral.status == Status::out_of_time ? Outcome::out_of_time : Outcome::gave_up,
          reports::shorten(integral.message, 2000));
    }
    answer_ = std::move(*integral.antiderivative);
  }

  // Sizes and verdicts are those of the printed answer as it reads back.
  std::vector<Expr> read_answer() override { return {syntax::parse(syntax::print(answer_))}; }

  [[nodiscard]] bool explains(const reports::Result& result) const override {
    return !result.problem.range && (settings_.record_steps || settings_.profile_rules) &&
           (result.outcome == Outcome::answered || result.outcome == Outcome::gave_up);
  }

  void explain(const Question& question, reports::Result& result) override {
    if (settings_.profile_rules) {
      integrator::Options options = options_;
      options.profile_rules = true;
      result.profile =
          integrator::integrate(question.integrand, question.variable, options).profile;
      std::erase_if(result.profile, [](const auto& rule) { return rule.tried + rule.fired == 0; });
    }
    if (!settings_.record_steps) return;
    const integrator::Result integral = antiderivative_of(question, true);
    std::size_t leaves = 0;
    for (std::size_t i = 0; i < integral.steps.size(); ++i) {
      const auto& [rule, state] = integral.steps[i];
      leaves += syntax::leaf_size(state);
      result.steps.push_back(leaves > step_leaf_limit ? reports::Step{rule, ""}
                                                      : step_of(integral, i));
    }
  }

 private:
  struct Timed {
    integrator::Result integral;
    double seconds;
  };

  [[nodiscard]] Timed timed_antiderivative_of(const Question& question) const {
    const double start = clock_seconds();
    return {antiderivative_of(question, false), clock_seconds() - start};
  }

  [[nodiscard]] integrator::Result antiderivative_of(const Question& question,
                                                     bool with_steps) const {
    if (question.is_on_real_line) {
      return indefinite::integrate(question.integrand, question.variable,
                                   {.record_steps = with_steps, .time_limit = options_.time_limit});
    }
    return integrator::integrate(question.integrand, question.variable,
                                 {.record_steps = with_steps, .time_limit = options_.time_limit});
  }

  void integrate_between(const Limits& limits, const Question& question, reports::Result& result) {
    const double start = clock_seconds();
    const definite::Result integral =
        definite::integrate(question.integrand, question.variable, limits.lower, limits.upper,
                            {.assumptions = limits.assumptions, .time_limit = options_.time_limit});
    result.seconds = clock_seconds() - start;
    if (!integral.value && integral.status != definite::Status::diverges) {
      const std::string digits = integral.numeric ? "only " + *integral.numeric + ": " : "";
      throw Failure(
          result.seconds > settings_.timeout_seconds ? Outcome::out_of_time : Outcome::gave_up,
          reports::shorten(digits + integral.message, 2000));
    }
    for (const Expr& condition : integral.conditions) {
      result.conditions.push_back(syntax::print(condition));
    }
    answer_ = integral.value.value_or(definite::divergence());
  }

  [[nodiscard]] double clock_seconds() const {
    if (settings_.processor_time) return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - opened_).count();
  }

  std::chrono::steady_clock::time_point opened_ = std::chrono::steady_clock::now();
  reports::Settings settings_;
  integrator::Options options_;
  /// For the questions that come next, in their order.
  std::deque<Timed> found_;
  Expr answer_;
};

class Reference : public System {
 public:
  void integrate(const Question& question, reports::Result& /*result*/) override {
    const reports::Reference& reference = question.problem.reference;
    if (reference.no_closed_form) throw Failure(Outcome::gave_up, "no closed form is known");
    if (!reference.decimal.empty()) throw Failure(Outcome::gave_up, "the suite gives only digits");
    if (reference.antiderivative.empty()) throw Failure(Outcome::gave_up, "the suite gives none");
    answer_ = reference.antiderivative;
  }

  std::vector<Expr> read_answer() override { return {syntax::parse(answer_)}; }

 private:
  std::string answer_;
};

}  // namespace

void warm_up_integrator() {
  integrator::catalogue();
  for (const char* integrand : warm_up_integrands) {
    integrator::integrate(syntax::parse(integrand), syntax::symbol("x"));
  }
}

std::unique_ptr<System> open_primitiva(const reports::Settings& settings) {
  return std::make_unique<Primitiva>(settings);
}

std::unique_ptr<System> open_reference() { return std::make_unique<Reference>(); }

void record_derivation(reports::Result& result, const integrator::Result& integral) {
  result.rules = integral.rules;
  for (const Expr& condition : integral.nonzero) result.nonzero.push_back(syntax::print(condition));
  for (std::size_t i = 0; i < integral.steps.size(); ++i)
    result.steps.push_back(step_of(integral, i));
}

std::map<std::string, reports::Rule> rules_used(const std::vector<reports::Result>& results) {
  std::set<std::string> names;
  for (const reports::Result& result : results) {
    names.insert(result.rules.begin(), result.rules.end());
  }
  std::map<std::string, reports::Rule> rules;
  for (const integrator::RuleStatement& rule : integrator::catalogue()) {
    if (!names.contains(rule.name)) continue;
    std::vector<std::string> conditions;
    if (!rule.definitions.empty()) {
      conditions.push_back("with " + reports::join(rule.definitions, ", "));
    }
    if (!rule.valid.empty()) conditions.push_back("valid if " + rule.valid);
    if (!rule.when.empty()) conditions.push_back("used when " + rule.when);
    rules[rule.name] = {syntax::print(rule.form), rule.gives ? syntax::print(*rule.gives) : "",
                        reports::join(conditions, "; "), rule.derivation, rule.source};
  }
  return rules;
}

}  // namespace primitiva::suites
