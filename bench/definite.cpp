// Whole definite integrals, with their check by quadrature.
#include <primitiva/definite.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include "bench/benchmarks.h"
#include "suites/definite_problem.h"
#include "suites/suite.h"

namespace primitiva::bench {
namespace {

void time_definite_suite(benchmark::State& state, const std::filesystem::path& path) {
  suites::Diagnostics diagnostics;
  const std::vector<reports::Problem> problems = suites::load_problems({path}, diagnostics);
  std::vector<double> seconds;
  std::size_t settled = 0;
  for ([[maybe_unused]] auto iteration : state) {
    const reports::Problem& problem = problems.at(seconds.size() % problems.size());
    const suites::Limits limits = suites::limits_of(problem).value();
    const syntax::Expr integrand = syntax::parse(problem.integrand);
    seconds.push_back(timed([&] {
      const definite::Result result =
          definite::integrate(integrand, syntax::symbol(problem.variable), limits.lower,
                              limits.upper, {.assumptions = limits.assumptions});
      return settled += result.value || result.status == definite::Status::diverges ? 1 : 0;
    }));
    state.SetIterationTime(seconds.back());
  }
  std::ranges::sort(seconds);
  state.counters["median_us"] = seconds[seconds.size() / 2] * 1e6;
  state.counters["exact_share"] =
      static_cast<double>(settled) / static_cast<double>(seconds.size());
}

void add_definite_suite(const char* name, const std::filesystem::path& path) {
  constexpr long passes = 3;
  if (!exists(path)) return;
  suites::Diagnostics diagnostics;
  benchmark::RegisterBenchmark(name, time_definite_suite, path)
      ->Iterations(passes * std::ssize(suites::load_problems({path}, diagnostics)))
      ->UseManualTime()
      ->Unit(benchmark::kMicrosecond);
}

}  // namespace

void register_definite() {
  const std::filesystem::path root = PRIMITIVA_SOURCE_DIR;
  const char* corpus = std::getenv("PRIMITIVA_CORPUS_DIR");
  add_definite_suite("definite/suite", root / "suites/data/definite.json");
  add_definite_suite("definite/corpus",
                     (corpus != nullptr ? corpus : root / "../shared/corpus") / "definite");
}

}  // namespace primitiva::bench
