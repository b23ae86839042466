#include "bench/benchmarks.h"

int main(int count, char** words) {
  // Some hundred benchmarks at the library's half second each would take too long. A flag of the
  // user's comes later, and so wins.
  std::string short_runs = "--benchmark_min_time=0.1";
  std::vector<char*> arguments(words, words + count);
  arguments.insert(arguments.begin() + 1, short_runs.data());
  int left = count + 1;
  benchmark::Initialize(&left, arguments.data());
  if (benchmark::ReportUnrecognizedArguments(left, arguments.data())) return 2;
  primitiva::bench::register_stages();
  primitiva::bench::register_dispatch();
  primitiva::bench::register_growth();
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
