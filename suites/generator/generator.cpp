#include "suites/generator/generator.h"

#include <unordered_set>

#include "suites/generator/algebraic.h"
#include "suites/generator/towers.h"
#include "suites/generator/transcendental.h"

namespace primitiva::suites::generator {

std::vector<reports::Problem> generate(Family family, std::size_t count, std::uint64_t seed) {
  constexpr std::array draws = {linear_integrand,    binomial_integrand,   quadratic_integrand,
                                rational_integrand,  exp_log_integrand,    elementary_integrand,
                                trig_integrand,      hyperbolic_integrand, exponential_integrand,
                                logarithm_integrand, inverse_integrand,    special_integrand};
  static_assert(draws.size() == family_names.size());
  const auto index = static_cast<std::uint64_t>(family);
  std::seed_seq seeds{index, seed & 0xffffffffU, seed >> 32U};
  Dice dice(seeds);
  const std::string suite =
      "random-" + std::string(family_names[index]) + "-" + std::to_string(seed);
  std::vector<reports::Problem> problems;
  std::unordered_set<std::string> seen;
  while (problems.size() < count) {
    dice.start_integrand();
    const Candidate candidate = draws[index](dice);
    if (candidate.integrand.empty()) continue;
    const syntax::Expr integrand = syntax::parse(candidate.integrand);
    if (!contains(integrand, syntax::symbol("x"))) continue;
    if (!seen.insert(candidate.integrand).second) continue;
    reports::Problem problem;
    problem.id = suite + "/" + std::to_string(problems.size() + 1);
    problem.suite = suite;
    problem.integrand = candidate.integrand;
    problem.variable = "x";
    problem.integrand_leaf_size = leaf_size(integrand);
    problem.reference.no_closed_form = !candidate.has_closed_form;
    if (!candidate.reference.empty()) {
      problem.reference.antiderivative = candidate.reference;
      problem.reference.leaf_size = leaf_size(syntax::parse(candidate.reference));
      problem.reference.origin = reports::Origin::derived;
    }
    problems.push_back(std::move(problem));
  }
  return problems;
}

}  // namespace primitiva::suites::generator
