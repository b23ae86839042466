// Rows over many integrands: the random ones of each family, or the problems of a suite.
#include <algorithm>

#include "bench/benchmarks.h"
#include "suites/generator/generator.h"
#include "suites/suite.h"

namespace primitiva::bench {
namespace {

constexpr std::size_t random_count = 500;

std::vector<syntax::Expr> integrands_of(const std::vector<reports::Problem>& problems) {
  std::vector<syntax::Expr> integrands;
  for (const reports::Problem& problem : problems) {
    // The stages are measured in x, on integrands that have it.
    const syntax::Expr tree = syntax::parse(problem.integrand);
    if (problem.variable == "x" && contains(tree, variable())) integrands.push_back(tree);
  }
  return integrands;
}

}  // namespace

Collection random_collection(std::size_t family) {
  namespace generator = suites::generator;
  return {"random/" + std::string(generator::family_names[family]), [family] {
            return integrands_of(
                generator::generate(static_cast<generator::Family>(family), random_count, 1));
          }};
}

Collection suite_collection(const std::vector<std::filesystem::path>& paths) {
  suites::Diagnostics diagnostics;
  return {"suite", [integrands = integrands_of(suites::load_problems(paths, diagnostics))] {
            return integrands;
          }};
}

void add_row(const Collection& collection, const std::string& name, const Round& round) {
  const auto run = [=](benchmark::State& state) {
    const std::vector<syntax::Expr> integrands = collection.integrands();
    std::vector<double> times;
    for ([[maybe_unused]] auto iteration : state) {
      double total = 0;
      for (const syntax::Expr& integrand : integrands) {
        total += times.emplace_back(round(integrand, state.counters));
      }
      state.SetIterationTime(total / static_cast<double>(times.size()));
    }
    if (times.empty()) {
      state.SkipWithError("there is no integrand in x");
      return;
    }
    for (auto& [counter_name, counter] : state.counters) {
      counter.value /= static_cast<double>(times.size());
    }
    std::ranges::sort(times);
    state.counters["median_us"] = 1e6 * times[times.size() / 2];
    state.counters["longest_us"] = 1e6 * times.back();
  };
  benchmark::RegisterBenchmark((collection.name + "/" + name).c_str(), run)
      ->UseManualTime()
      ->Iterations(1)
      ->Unit(benchmark::kMicrosecond);
}

}  // namespace primitiva::bench
