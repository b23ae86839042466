// The parallel form of Risch's algorithm, after Risch and Norman: Liouville's theorem gives the
// shape of an antiderivative in all the generators at once, and linear algebra its coefficients.
// The bounds on the shape are heuristic, so a failure proves nothing.
#include <algorithm>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/scalars/ring.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/traversal.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/exponents.h"
#include "integrator/steps/subsolver.h"
#include "integrator/steps/tower/ansatz.h"
#include "integrator/steps/tower/extras.h"
#include "integrator/steps/tower/forms.h"

namespace primitiva::integrator {
namespace {

// Only a mixed sum makes it likely that there is something to find.
constexpr std::size_t effort_for_mixed_sums = 10'000'000;
constexpr std::size_t effort_after_failure = 15'000'000;
constexpr std::size_t most_terms_of_usual_pole = 4;
constexpr std::size_t effort_for_others = 400'000;

enum class Bounds : std::uint8_t { least, tight, generous, loose };

long degree_in(const Scalar& value, const Generator& generator) {
  long degree = 0;
  for (const auto& [atom, exponent] : value.powers()) {
    degree += exponent * static_cast<long>(atom->degrees[generator.atom->variable]);
  }
  return degree;
}

long total_degree_in(const Scalar& value, const Tower& tower) {
  long degree = 0;
  Degrees degrees = zero_degrees();
  for (const auto& [atom, exponent] : value.powers()) {
    unsigned long highest = 0;
    for (long term = 0; term < atom->poly.length(); ++term) {
      atom->poly.read_degrees(term, degrees);
      unsigned long sum = 0;
      for (const Generator& generator : tower.generators()) {
        sum += degrees[generator.atom->variable];
      }
      highest = std::max(highest, sum);
    }
    degree += exponent * static_cast<long>(highest);
  }
  return degree;
}

long order_in_derivatives(const Atom* pole, const Tower& tower) {
  long order = 0;
  for (const Generator& generator : tower.generators()) {
    const Scalar rate = generator.derivative.value_or(0);
    const auto found = std::ranges::find(rate.powers(), pole, &AtomPower::atom);
    order = std::max(order, found == rate.powers().end() ? 0 : -found->exponent);
  }
  return order;
}

// Differentiating raises the order of a pole by one, unless the pole divides its own derivative.
Scalar denominator_for(const Scalar& integrand, const Tower& tower, Bounds bounds) {
  Scalar denominator = 1;
  for (const AtomPower& power : integrand.powers()) {
    const bool may_keep_order =
        std::ranges::any_of(tower.generators(), [&](const Generator& generator) {
          return (generator.is_unit && generator.atom == power.atom) ||
                 (bounds > Bounds::tight && generator.degree != 0 &&
                  degree_in(Scalar(power.atom), generator) > 0);
        });
    if (power.exponent < 0 && !tower.is_constant(power.atom)) {
      const long rise =
          std::max(may_keep_order ? 0L : 1L,
                   bounds == Bounds::least ? order_in_derivatives(power.atom, tower) : 0);
      denominator *= Scalar(power.atom).pow(std::max(0L, -power.exponent - rise));
    }
  }
  // The derivative of an outer kernel can cancel a unit below the line.
  for (const Generator& unit : tower.generators()) {
    long highest = 0;
    for (const Generator& outer : tower.generators()) {
      highest = std::max(
          highest,
          &outer == &unit ? 0 : degree_in(numerator_of(outer.derivative.value_or(0)), unit));
    }
    denominator *= Scalar(unit.atom).pow(unit.is_unit ? highest : 0);
  }
  return denominator;
}

Ansatz ansatz_for(const Scalar& integrand, const Tower& tower, Bounds bounds) {
  const long slack = bounds <= Bounds::tight ? 1 : 2;
  Ansatz ansatz{integrand, denominator_for(integrand, tower, bounds), {}, {}, 0};
  const auto bound = [&](const auto& degree) {
    return degree(ansatz.denominator) +
           std::max(0L, degree(bounds == Bounds::loose ? numerator_of(integrand) : integrand));
  };
  const std::vector<Generator>& generators = tower.generators();
  for (const Generator& generator : generators) {
    const long degree = bound([&](const Scalar& value) { return degree_in(value, generator); });
    ansatz.degrees.push_back(
        !generator.derivative ? 0 : degree + (generator.is_unit ? slack - 1 : slack));
  }
  ansatz.total_degree =
      bound([&](const Scalar& value) { return total_degree_in(value, tower); }) + slack;
  // An equation turns high powers of its generator into those of lower ones.
  for (std::size_t i = generators.size(); i-- > 0;) {
    const Generator& root = generators[i];
    const long excess =
        root.degree == 0 ? 0 : (ansatz.degrees[i] - slack) / root.degree + slack - 1;
    for (std::size_t j = 0; j < i && excess > 0; ++j) {
      ansatz.degrees[j] += excess * degree_in(root.power_value, generators[j]);
    }
    if (root.degree != 0) {
      ansatz.total_degree +=
          excess * std::max(0L, total_degree_in(root.power_value, tower) - root.degree);
      ansatz.degrees[i] = root.degree - 1;
    }
  }
  return ansatz;
}

void add_extra(const Extra& extra, const Scalar& constant, const Tower& tower, Rewrite& rewrite) {
  if (extra.name == nullptr) {
    rewrite.add_integral(tower.write(extra.derivative * constant));
    return;
  }
  const Scalar sign = sign_of(extra.square.factored()).value;
  const Term root = power(sign, Rational(1, 2)) * any_root(sign * extra.square, 2);
  rewrite.add(apply_function(extra.name, {tower.write(extra.argument.factored()) * root}) *
              constant / root);
}

Rewrites integrate_with_bounds(const Scalar& integrand, Tower& tower, Bounds bounds,
                               const std::vector<Extra>& extras) {
  Ansatz ansatz = ansatz_for(integrand, tower, bounds);
  for (const Extra& extra : extras) {
    ansatz.extras.push_back(extra.derivative);
  }
  const std::optional<AnsatzSolution> solution = solve_ansatz(ansatz, tower);
  if (!solution) {
    return {};
  }
  Rewrite shared;
  for (std::size_t i = 0; i < extras.size(); ++i) {
    if (!solution->constants[i].is_zero()) {
      add_extra(extras[i], solution->constants[i], tower, shared);
    }
  }
  Rewrites rewrites;
  for (const Sum& way : ways_to_write(solution->numerator / ansatz.denominator, integrand, tower)) {
    rewrites.emplace_back(shared).add(way);
  }
  return rewrites;
}

Rewrites integrate_in_tower(const Term& integrand) {
  Tower tower;
  const std::optional<Scalar> value = tower.read_integrand(integrand);
  if (!value || value->is_zero()) {
    return value ? finished({}) : Rewrites();
  }
  const std::vector<const Atom*> atoms = singular_atoms(*value, tower);
  std::vector<Extra> extras = logarithms_for(atoms, tower);
  for (const Bounds bounds : {Bounds::least, Bounds::tight, Bounds::generous, Bounds::loose}) {
    if (bounds == Bounds::generous) {
      std::ranges::move(inverse_functions_for(atoms, tower), std::back_inserter(extras));
    }
    const bool is_new =
        bounds != Bounds::least ||
        denominator_for(*value, tower, bounds) != denominator_for(*value, tower, Bounds::tight);
    if (Rewrites found = is_new ? integrate_with_bounds(*value, tower, bounds, extras) : Rewrites();
        !found.empty()) {
      return found;
    }
  }
  return {};
}

Rewrites search_tower(const Integrand& integrand, std::size_t most_effort) {
  if (!Subsolver::current().is_near_top()) {
    return {};
  }
  return Budget::current().within(most_effort,
                                  [&] { return integrate_in_tower(as_term(integrand)); });
}

bool has_nested_kernel(const Factors& factors) {
  bool is_nested = false;
  for (const Base* kernel : outer_kernels(factors)) {
    for_each_part(kernel, [&is_nested](const Factor& inner) {
      is_nested = is_nested || !is_algebraic(inner.base);
    });
  }
  return is_nested;
}

// A sum of the variable and kernels, or of kernels inside kernels, as in a derivative multiplied
// out.
bool has_mixed_sum(const Integrand& integrand) {
  return std::ranges::any_of(integrand.factors, [](const Factor& factor) {
    return factor.base->is(Base::Type::sum) && is_whole_power(factor) &&
           !is_algebraic(factor.base) &&
           (factor.base->families.any_of(Family::algebraic) || has_nested_kernel({factor}));
  });
}

bool is_on_numbers(const Integrand& integrand) {
  return !Constants::current().has_parameters() &&
         !std::ranges::all_of(integrand.factors, is_algebraic, &Factor::base);
}

}  // namespace

// Each integrand goes to just one of these three.

Rewrites parallel_risch_at_once(const Integrand& integrand) {
  if (!Subsolver::current().is_near_top()) {
    return {};
  }
  Rewrites rewrites =
      has_mixed_sum(integrand) ? search_tower(integrand, effort_for_mixed_sums) : Rewrites();
  // The rules do these quickly or not at all, and can take very long to fail.
  const auto is_large_denominator = [](const Factor& factor) {
    return is_pole(factor) && factor.base->is(Base::Type::sum) &&
           factor.base->sum().size() > most_terms_of_usual_pole;
  };
  if (rewrites.empty() && (has_nested_kernel(integrand.factors) ||
                           std::ranges::any_of(integrand.factors, is_large_denominator))) {
    Budget::current().limit_rest(effort_after_failure);
  }
  return rewrites;
}

Rewrites parallel_risch_on_numbers(const Integrand& integrand) {
  return !has_mixed_sum(integrand) && is_on_numbers(integrand)
             ? search_tower(integrand, effort_for_others)
             : Rewrites();
}

Rewrites parallel_risch(const Integrand& integrand) {
  return has_mixed_sum(integrand) || is_on_numbers(integrand)
             ? Rewrites()
             : search_tower(integrand, effort_for_others);
}

}  // namespace primitiva::integrator
