// Gives the integrands of suites seeded parameters and limits, and fails if the referee contradicts
// any result. Every result that is not confirmed is listed.
#include <primitiva/definite.h>

#include <array>
#include <iostream>
#include <random>

#include "definite/tests/referee.h"
#include "suites/suite.h"
#include "verifier/identity.h"

namespace {

using namespace primitiva;
using namespace definite;
using Verdict = referee::Opinion::Kind;

constexpr int missing_suite = 77;  // CTest reports this status as a skip.
constexpr std::array status_names{"exact", "numeric", "diverges", "unknown"};

Expr small_fraction(std::mt19937& random, long largest) {
  const long denominator = 1 + static_cast<long>(random() % 3);
  const long numerator = 1 + static_cast<long>(random() % (largest * denominator));
  return fraction(random() % 4 == 0 ? -numerator : numerator, denominator);
}

std::string outcome(const Result& result, const referee::Opinion& opinion) {
  if (result.status == Status::unknown) return "no claim";
  if (opinion.kind == Verdict::unsure) return "not judged";
  if (result.status == Status::diverges)
    return opinion.kind == Verdict::diverges ? "confirmed" : "WRONG";
  if (opinion.kind == Verdict::diverges) return "WRONG";
  const Complex claimed = verifier::evaluate(syntax::parse(*result.numeric)).value();
  const long double slack = result.status == Status::numeric ? 1e-3L * std::abs(claimed) : 0;
  return std::abs(claimed - opinion.value) <= 10 * opinion.error + slack ? "confirmed" : "WRONG";
}

int run(const std::vector<reports::Problem>& problems, unsigned count, unsigned seed) {
  std::mt19937 random(seed);
  std::map<std::string, int> tally;
  bool any_wrong = false;
  while (count > 0) {
    const reports::Problem& problem = problems[random() % problems.size()];
    const Expr x = symbol(problem.variable);
    const Expr general = syntax::parse(problem.integrand);
    Bindings values;
    for (const std::string& name : free_symbols(general)) {
      if (name != x.name()) values[name] = small_fraction(random, 3);
    }
    Expr from = random() % 4 == 0 ? Expr() : small_fraction(random, 3);
    Expr to = small_fraction(random, 4);
    if (from.value() > to.value()) std::swap(from, to);
    Expr integrand;
    try {
      integrand = with(general, values);
    } catch (const syntax::Error&) {
      continue;
    }
    if (from == to) continue;
    --count;
    const Result result =
        integrate(integrand, x, from, to, {.time_limit = std::chrono::seconds(2)});
    const std::string judged = outcome(
        result, result.status == Status::unknown
                    ? referee::Opinion()
                    : referee::judge(integrand, x, from.value().get_d(), to.value().get_d()));
    const std::string label =
        status_names.at(static_cast<std::size_t>(result.status)) + (", " + judged);
    ++tally[label];
    any_wrong = any_wrong || judged == "WRONG";
    if (judged != "confirmed" || result.status == Status::numeric) {
      std::cout << print(integrand) << '\t' << print(x) << '\t' << print(from) << '\t' << print(to)
                << "\t\t" << label << ": " << result.message.substr(0, 60) << std::endl;
    }
  }
  for (const auto& [label, number] : tally) std::cout << label << ": " << number << '\n';
  return any_wrong ? 1 : 0;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 4) {
    std::cerr << "usage: definite_experiment COUNT SEED SUITE...\n";
    return 2;
  }
  try {
    const std::vector<std::filesystem::path> paths(argv + 3, argv + argc);
    for (const std::filesystem::path& path : paths) {
      if (exists(path)) continue;
      std::cerr << path.string() << " does not exist\n";
      return missing_suite;
    }
    suites::Diagnostics diagnostics;
    std::vector<reports::Problem> problems = suites::load_problems(paths, diagnostics);
    std::erase_if(problems, [](const reports::Problem& one) { return one.range.has_value(); });
    if (problems.empty()) throw std::runtime_error("the suites hold no problems");
    return run(problems, std::stoul(argv[1]), std::stoul(argv[2]));
  } catch (const std::exception& error) {
    std::cerr << "definite_experiment: " << error.what() << '\n';
    return 2;
  }
}
