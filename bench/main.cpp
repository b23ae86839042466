#include <iostream>

#include "bench/benchmarks.h"
#include "suites/generator/generator.h"

namespace primitiva::bench {
namespace {

void register_all(const Collection& collection) {
  register_stages(collection);
  register_dispatch(collection);
}

void register_all(const std::vector<std::filesystem::path>& paths) {
  if (!paths.empty()) {
    register_all(suite_collection(paths));
    return;
  }
  register_stages();
  register_dispatch();
  for (std::size_t family = 0; family < suites::generator::family_names.size(); ++family) {
    register_all(random_collection(family));
  }
  register_growth();
  register_definite();
}

}  // namespace
}  // namespace primitiva::bench

int main(int count, char** words) {
  // Some hundred benchmarks at the library's half second each would take too long. A flag of the
  // user's comes later, and so wins.
  std::string short_runs = "--benchmark_min_time=0.1";
  std::vector<char*> arguments(words, words + count);
  arguments.insert(arguments.begin() + 1, short_runs.data());
  int left = count + 1;
  benchmark::Initialize(&left, arguments.data());
  // What is left names suites.
  try {
    primitiva::bench::register_all(
        std::vector<std::filesystem::path>(arguments.begin() + 1, arguments.begin() + left));
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 2;
  }
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
