// The stages of an integral, which add up to the whole, on a few integrands of each family.
#include <primitiva/verify.h>

#include "bench/benchmarks.h"
#include "integrator/stopwatch.h"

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
    {"trinomial/root", "x^2*(d+e*x^2)/sqrt(a+b*x^2+c*x^4)"},
    {"algebraic/nested", "sqrt(1+sqrt(1+x))/x"},
    {"pseudo-elliptic/laurent", "(x^2-1)/((x^2+1)*sqrt(1+x^4))"},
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
    {"inverse/hyperbolic", "(a+b*asinh(c*x))^2/x^2"},
    {"inverse/exponential", "x^2*exp(3*atanh(a*x))"},
    {"special/error", "x^2*erf(a+b*x)"},
    {"special/lambert", "x*ProductLog[a*x]^2"},
    {"exp-log/quotient", "(2*x*log(x)-x+exp(x)*(x^2-x^3))/(x*exp(x)+log(x))^2"},
    {"elementary/quotient", "((x+sin(x))/x-(1+cos(x))*log(x))/(x+sin(x))^2"},
});

double time_once(const Expr& integrand) {
  const integrator::Options options{.time_limit = std::chrono::seconds(1)};
  return timed([&] { return integrator::integrate(integrand, variable(), options).status; });
}

// The seconds of one integral, whose stages are added to the counters in microseconds.
double time_stages(const Expr& integrand, benchmark::UserCounters& counters) {
  const integrator::Stopwatch stopwatch;
  const double seconds = time_once(integrand);
  for (std::size_t stage = 0; stage < integrator::stage_names.size(); ++stage) {
    const std::chrono::duration<double, std::micro> own = stopwatch.times()[stage];
    counters[std::string(integrator::stage_names[stage])].value += own.count();
    counters["sum"].value += own.count();
  }
  return seconds;
}

void time_case(benchmark::State& state, const Expr& integrand) {
  // The first call reads the rules that it needs.
  time_once(integrand);
  for ([[maybe_unused]] auto iteration : state) {
    state.SetIterationTime(time_stages(integrand, state.counters));
  }
  for (auto& [name, counter] : state.counters) counter.flags = benchmark::Counter::kAvgIterations;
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
  // The first call reads the rules that it needs.
  integrator::integrate(integrand, x);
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
  for (const Case& row : cases) {
    const Expr integrand = syntax::parse(row.text);
    const auto name = [&row](const std::string& stage) { return stage + "/" + row.name; };
    for (auto* entry :
         {benchmark::RegisterBenchmark(name("read").c_str(), time_reading, row.text),
          benchmark::RegisterBenchmark(name("stages").c_str(), time_case, integrand)
              ->UseManualTime(),
          benchmark::RegisterBenchmark(name("integrate").c_str(), time_integral, integrand),
          benchmark::RegisterBenchmark(name("verify").c_str(), time_verifying, integrand)}) {
      entry->Unit(benchmark::kMicrosecond);
    }
  }
}

void register_stages(const Collection& collection) {
  add_row(collection, "integrate",
          [](const Expr& integrand, auto& /*counters*/) { return time_once(integrand); });
  add_row(collection, "stages", time_stages);
}

}  // namespace primitiva::bench
