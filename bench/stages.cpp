// Each stage of an integral by itself, and the whole, on a few integrands of each family.
#include <primitiva/verify.h>

#include "bench/benchmarks.h"
#include "integrator/engine/matcher.h"
#include "integrator/engine/solver.h"

namespace primitiva::bench {
namespace {

using syntax::Expr;

struct Case {
  const char* name;
  const char* text;
};

constexpr auto cases = std::to_array<Case>({
    {"linear/root", "x*sqrt(1+x)"},
    {"linear/3.125", "(a+b*x)^m*(c+d*x)^(1-m)*(e+f*x)*(g+h*x)"},
    {"linear/elementary", "(a+b*x)^(3/2)/((c+d*x)^(1/2)*(e+f*x)^2)"},
    {"linear/elliptic", "sqrt(1-2*x)*sqrt(3+5*x)/(2+3*x)^(3/2)"},
    {"binomial/quartic", "1/(a+b*x^4)"},
    {"binomial/root", "x^4*(a+b*x^2)^(3/2)/(c+d*x^2)"},
    {"binomial/symbolic", "x^m*(a+b*x^n)^p*(c+d*x^n)"},
    {"quadratic/root", "sqrt(1+x+x^2)"},
    {"quadratic/general", "(f+g*x)/((d+e*x)^2*sqrt(a+b*x+c*x^2))"},
    {"rational/numeric", "(1+x^5)/((x-2)*(1+x+x^2)^2*(3+x^2))"},
    {"rational/symbolic", "(d+e*x^2)/(a+b*x^2+c*x^4)^2"},
    {"trig/powers", "sin(c+d*x)^4*cos(c+d*x)^3"},
    {"trig/rational", "1/(a+b*cos(c+d*x))^2"},
    {"trig/elliptic", "sqrt(a+b*sin(x))*sin(x)"},
    {"trig/polylogarithm", "x^2*tan(a+b*x)"},
    {"hyperbolic/root", "tanh(x)*sqrt(a+b*sech(x))"},
    {"hyperbolic/integral", "sinh(a+b*x)^2/(c+d*x)^2"},
    {"exponential/gaussian", "x^2*exp(a+b*x+c*x^2)"},
    {"exponential/polylogarithm", "x^2/(a+b*F^(c*x))"},
    {"logarithm/power", "x^m*(a+b*log(c*x^n))^2"},
    {"logarithm/polylogarithm", "log(c*(a+b*x)^n)^2/(d+e*x)"},
    {"inverse/radical", "x^2*asin(c*x)^2/sqrt(1-c^2*x^2)"},
    {"inverse/exponential", "x^2*exp(3*atanh(a*x))"},
    {"special/error", "x^2*erf(a+b*x)"},
    {"special/lambert", "x*ProductLog[a*x]^2"},
    {"exp-log/quotient", "(2*x*log(x)-x+exp(x)*(x^2-x^3))/(x*exp(x)+log(x))^2"},
    {"elementary/quotient", "((x+sin(x))/x-(1+cos(x))*log(x))/(x+sin(x))^2"},
});

double apply_first_rule(const Expr& integrand) {
  const integrator::Rewrite whole = integrator::classify(integrand, variable());
  const integrator::Integrand& form = whole.pending().at(0).integrand;
  integrator::Matcher matcher(form);
  for (const integrator::Rule* rule : rule_table().candidates(form)) {
    if (!matcher.accepts(*rule)) continue;
    bool has_fired = false;
    const double seconds = timed([&] { return has_fired = !matcher.apply(*rule).empty(); });
    if (has_fired) return seconds;
  }
  throw std::runtime_error("no rule fires");
}

double write_answer(const Expr& integrand) {
  integrator::Writer rivals_writer("x");
  integrator::Solver solver(rule_table(), rivals_writer, nullptr);
  const integrator::Derivation* root =
      solver.complete(nullptr, integrator::classify(integrand, variable()));
  if (root == nullptr) throw std::runtime_error("no answer");
  return timed([&] { return to_tree(integrator::Writer("x").write(root->antiderivative)); });
}

void time_reading(benchmark::State& state, const char* text) {
  for ([[maybe_unused]] auto iteration : state) benchmark::DoNotOptimize(syntax::parse(text));
}

void time_verifying(benchmark::State& state, const Expr& integrand) {
  const Expr answer = integrator::integrate(integrand, variable()).antiderivative.value_or(Expr());
  for ([[maybe_unused]] auto iteration : state) {
    if (verifier::verify(integrand, answer, variable()).verdict != verifier::Verdict::verified) {
      state.SkipWithError("the answer is not verified");
      break;
    }
  }
}

}  // namespace

void time_integral(benchmark::State& state, const Expr& integrand) {
  const Expr x = variable();
  // The first call of a thread reads the rules.
  integrator::integrate(x, x);
  for ([[maybe_unused]] auto iteration : state) {
    const integrator::Result result = integrator::integrate(integrand, x);
    if (!result.antiderivative) {
      state.SkipWithError(result.message.c_str());
      break;
    }
    state.counters["leaves"] = static_cast<double>(leaf_size(*result.antiderivative));
  }
}

void register_stages() {
  // A stage may take far less time than its preparation, so the rounds are counted.
  constexpr int rounds = 200;
  for (const Case& row : cases) {
    const Expr integrand = syntax::parse(row.text);
    const auto name = [&row](const std::string& stage) { return stage + "/" + row.name; };
    const auto classify = [=] {
      return timed([&] { return integrator::classify(integrand, variable()).pending().size(); });
    };
    for (auto* entry :
         {benchmark::RegisterBenchmark(name("read").c_str(), time_reading, row.text),
          add_stage(name("classify"), integrand, classify)->Iterations(rounds),
          add_stage(name("apply"), integrand, [=] { return apply_first_rule(integrand); })
              ->Iterations(rounds),
          add_stage(name("write"), integrand, [=] { return write_answer(integrand); })
              ->Iterations(rounds),
          benchmark::RegisterBenchmark(name("integrate").c_str(), time_integral, integrand),
          benchmark::RegisterBenchmark(name("verify").c_str(), time_verifying, integrand)}) {
      entry->Unit(benchmark::kMicrosecond);
    }
  }
}

}  // namespace primitiva::bench
