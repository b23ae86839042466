// Any text gives rules, or an error that names the file and the line.
#include <array>
#include <cstdlib>

#include "integrator/engine/language/formula_compiler.h"
#include "integrator/engine/language/rule_set.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  namespace integrator = primitiva::integrator;
  const std::array files{
      integrator::RuleFile{"fuzz.rules", {reinterpret_cast<const char*>(data), size}}};
  try {
    const integrator::RuleSet rules(files);
  } catch (const integrator::RuleError& error) {
    if (!std::string_view(error.what()).starts_with("fuzz.rules:")) std::abort();
  }
  return 0;
}
