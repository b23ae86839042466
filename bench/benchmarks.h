// The groups of benchmarks, and the means to time one stage of an integral.
#pragma once

#include <benchmark/benchmark.h>

#include <chrono>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "integrator/algebra/workspace.h"
#include "integrator/engine/solver.h"
#include "integrator/integrate_with.h"

namespace primitiva::bench {

/// Integrands for rows with one round on each. They are made when a row needs them.
struct Collection {
  std::string name;
  std::function<std::vector<syntax::Expr>()> integrands;
};

Collection random_collection(std::size_t family);
Collection suite_collection(const std::vector<std::filesystem::path>& paths);

/// Returns its seconds, and may add to counters.
using Round = std::function<double(const syntax::Expr& integrand, benchmark::UserCounters&)>;

/// Registers a row that shows the means of the time and of the counters, and the median time.
void add_row(const Collection& collection, const std::string& name, const Round& round);

void register_stages();
void register_stages(const Collection& collection);
void register_dispatch();
void register_dispatch(const Collection& collection);
void register_growth();
void register_definite();

using Clock = std::chrono::steady_clock;

inline syntax::Expr variable() { return syntax::symbol("x"); }

inline integrator::DispatchTable& rule_table() {
  static integrator::DispatchTable table(integrator::RuleSet::built_in());
  return table;
}

/// The seconds that the work takes, with one reading of the clock.
template <class Work>
double timed(Work work) {
  const Clock::time_point start = Clock::now();
  benchmark::DoNotOptimize(work());
  return std::chrono::duration<double>(Clock::now() - start).count();
}

/// Runs the work in a new workspace, so that it finds nothing that an earlier round computed.
template <class Work>
auto afresh(const syntax::Expr& integrand, Work work) {
  decltype(work()) result{};
  integrator::run_in_workspace(integrand, variable(), std::chrono::seconds(3), [&] {
    // Some algorithms ask the solver in scope.
    integrator::Writer writer("x");
    integrator::Solver solver(rule_table(), writer, nullptr);
    result = work();
  });
  return result;
}

/// Registers a stage: `round` prepares it in a new workspace and returns its `timed` seconds.
template <class Work>
benchmark::internal::Benchmark* add_stage(const std::string& name, const syntax::Expr& integrand,
                                          Work round, const std::string& label = "") {
  const auto run = [=](benchmark::State& state) {
    state.SetLabel(label);
    try {
      for ([[maybe_unused]] auto iteration : state)
        state.SetIterationTime(afresh(integrand, round));
    } catch (const std::exception& error) {
      state.SkipWithError(error.what());
    }
  };
  return benchmark::RegisterBenchmark(name.c_str(), run)->UseManualTime();
}

/// Times whole integrals, from the tree to the tree. Giving up is an error.
void time_integral(benchmark::State& state, const syntax::Expr& integrand);

}  // namespace primitiva::bench
