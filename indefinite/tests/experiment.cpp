// Judges the elementary answers to suites by quadrature: those of `real`, which must be real and
// continuous, or the default ones, which must be real somewhere. Each failure is listed.
#include <primitiva/indefinite.h>

#include <iostream>

#include "definite/undecided.h"
#include "indefinite/tests/referee.h"
#include "suites/suite.h"

namespace {

using namespace primitiva;
using namespace indefinite;

void run(const std::vector<reports::Problem>& problems, bool real) {
  int answers = 0;
  int passed = 0;
  int admitted = 0;
  for (const reports::Problem& problem : problems) {
    const Expr x = symbol(problem.variable);
    const Expr integrand = syntax::parse(problem.integrand);
    const integrator::Result result = integrate(integrand, x, {.real = real});
    const std::optional<Expr>& answer = result.antiderivative;
    if (!answer || function_class(*answer) > syntax::FunctionClass::elementary) continue;
    const Judgement found =
        attempt([&] { return judge(integrand, *answer, x); }).value_or(Judgement{.agrees = false});
    const bool passes = real ? found.is_real && found.agrees : found.is_somewhere_real;
    ++answers;
    passed += passes ? 1 : 0;
    admitted += !passes && !result.caveats.empty() ? 1 : 0;
    if (passes) continue;
    std::cout << problem.integrand << "\n  " << print(*answer) << "\n  "
              << (found.is_real ? "jumps" : "is not real") << " at " << found.x << ": "
              << (result.caveats.empty() ? "no caveat" : result.caveats[0]) << std::endl;
  }
  std::cout << passed << " of " << answers << " elementary answers pass; " << admitted
            << " of the others have a caveat\n";
}

}  // namespace

int main(int count, char** values) try {
  const std::vector<std::string> arguments(values + 1, values + count);
  if (arguments.size() < 2 || (arguments[0] != "real" && arguments[0] != "default")) {
    throw std::runtime_error("usage: real_line_experiment real|default SUITE...");
  }
  const std::vector<std::filesystem::path> paths(arguments.begin() + 1, arguments.end());
  suites::Diagnostics diagnostics;
  run(suites::load_problems(paths, diagnostics), arguments[0] == "real");
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
