#include <algorithm>
#include <span>

#include "cli/commands.h"
#include "reports/text.h"
#include "reports/text_file.h"
#include "suites/formats/json_suite.h"
#include "suites/generator/generator.h"

namespace primitiva::cli {
namespace {

std::string listed_families() {
  const auto& names = suites::generator::family_names;
  std::string list(names.front());
  for (const std::string_view name : std::span(names).subspan(1)) {
    list += (name == names.back() ? " or " : ", ") + std::string(name);
  }
  return list;
}

}  // namespace

int generate_command(Arguments& arguments) {
  namespace generator = suites::generator;
  constexpr std::size_t default_count = 100;
  constexpr std::size_t max_count = 1'000'000;
  std::string family;
  std::size_t count = 0;
  std::size_t seed = 0;
  arguments.add("FAMILY", family, listed_families());
  arguments.required();
  arguments.add("--count N", count, "How many problems; 100 by default");
  arguments.add("--seed N", seed, "Each seed gives other problems; 1 by default");
  arguments.examples({"generate linear --count 500 --seed 7 > random.json"});
  arguments.parse();
  const auto& names = generator::family_names;
  const auto* found = std::ranges::find(names, family);
  if (found == names.end()) {
    throw reports::Error("FAMILY must be " + listed_families() + ", not \"" +
                         reports::shorten(family, 40) + '"');
  }
  if (count > max_count)
    throw reports::Error("--count must be at most " + std::to_string(max_count));
  std::cout << suites::json_suite_text(
      generator::generate(static_cast<generator::Family>(found - names.begin()),
                          count == 0 ? default_count : count, seed == 0 ? 1 : seed));
  return exit_success;
}

}  // namespace primitiva::cli
