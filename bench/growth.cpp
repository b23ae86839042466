// How the time of an integral grows with an exponent, a degree, or the number of factors or terms.
#include "bench/benchmarks.h"

namespace primitiva::bench {
namespace {

using syntax::Expr;
using syntax::number;

// Writes the size in the place of N, a polynomial of that degree in the place of P, and a product
// of that many linear factors in the place of L.
Expr instance(const char* pattern, long size) {
  const Expr x = variable();
  std::vector<Expr> terms = {number(1)};
  std::vector<Expr> factors;
  for (long k = 1; k <= size; ++k) {
    terms.push_back(number(k % 7 + 1) * power(x, number(k)));
    factors.push_back(number(k) + x);
  }
  Expr tree = substitute(syntax::parse(pattern), syntax::symbol("N"), number(size));
  tree = substitute(tree, syntax::symbol("P"), syntax::sum(std::move(terms)));
  return substitute(tree, syntax::symbol("L"), syntax::product(std::move(factors)));
}

// The sum over K from 1 to the size.
Expr long_sum(const char* pattern, long size) {
  const Expr term = syntax::parse(pattern);
  std::vector<Expr> terms;
  for (long k = 1; k <= size; ++k)
    terms.push_back(substitute(term, syntax::symbol("K"), number(k)));
  return syntax::sum(std::move(terms));
}

struct Series {
  const char* name;
  const char* pattern;
  std::vector<long> sizes;
  Expr (*make)(const char*, long) = instance;
};

}  // namespace

void register_growth() {
  const std::vector<Series> all = {
      {"exponent/linear-root", "x^N*(a+b*x)^(N+1/2)", {1, 3, 10, 30, 100}},
      {"exponent/linear-poles", "(a+b*x)^(-N)*(c+d*x)^(-N)", {1, 5, 15, 50}},
      {"exponent/unexpanded", "(1-x)^N*x", {20, 201, 2014}},
      {"exponent/binomial", "(a+b*x^3)^(-N)", {1, 3, 10, 30}},
      {"exponent/quadratic", "(a+b*x+c*x^2)^(N+1/2)", {1, 3, 10, 30}},
      {"exponent/rational", "1/((1+x)*(1+x+x^2))^N", {1, 3, 10, 30}},
      {"exponent/trig", "sin(x)^N*cos(x)^N", {2, 6, 20, 60}},
      {"exponent/trig-binomial", "(a+b*cos(x))^(-N)", {1, 3, 10}},
      {"exponent/hyperbolic", "x^N*tanh(x)", {1, 3, 10, 30}},
      {"exponent/exponential", "x^N*exp(a+b*x^2)", {1, 3, 10, 30, 100}},
      {"exponent/logarithm", "log(c*x^n)^N/(a+b*x)", {1, 3, 10, 30}},
      {"exponent/inverse", "x*asin(a*x)^N", {1, 3, 10, 30}},
      {"exponent/special", "x^N*erf(a*x)", {1, 3, 10, 30}},
      {"degree/linear", "P*sqrt(a+b*x)", {1, 3, 10, 30}},
      {"degree/binomial", "P/(a+b*x^4)", {1, 3, 10, 30, 100}},
      {"degree/quadratic", "P/sqrt(1+x+x^2)", {1, 3, 10, 30, 100}},
      {"degree/rational", "P/((1+x)^2*(2+x^2))", {1, 3, 10, 30, 100}},
      {"factors/rational", "1/L", {2, 4, 8, 16, 32}},
      {"factors/with-root", "sqrt(x)/L", {2, 4, 8, 16}},
      {"terms/polynomial", "K*x^K", {10, 100, 1000, 10000}, long_sum},
      {"terms/rational", "1/(x+K)", {10, 100, 1000, 10000}, long_sum},
      {"terms/trig", "sin(K*x)", {10, 100, 1000, 10000}, long_sum},
      {"terms/logarithm", "log(x+K)", {10, 100, 1000, 10000}, long_sum}};
  for (const Series& series : all) {
    const auto run = [series](benchmark::State& state) {
      state.SetLabel(series.pattern);
      time_integral(state, series.make(series.pattern, state.range(0)));
    };
    auto* entry = benchmark::RegisterBenchmark(("growth/" + std::string(series.name)).c_str(), run);
    for (const long size : series.sizes) entry->Arg(size);
    entry->Unit(benchmark::kMicrosecond);
  }
}

}  // namespace primitiva::bench
