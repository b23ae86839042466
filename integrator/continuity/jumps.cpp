#include "integrator/continuity/jumps.h"

#include <algorithm>
#include <numbers>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/chart.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/together.h"
#include "integrator/continuity/estimate.h"
#include "integrator/continuity/limits.h"

namespace primitiva::integrator {
namespace {

// Any nearer, and the double zero of a radicand drowns in rounding.
constexpr double near = 1e-5;
constexpr double less_near = 1e-3;
// At that distance a cusp such as x^(1/3) is still this far from its limit.
constexpr double tolerance = 0.1;

struct Jump {
  Spot spot;
  /// Zero where there is none, and none may come.
  Estimate size;
  Sum exact;
};

Estimate change_across(const Sum& value, double x, double distance) {
  return estimate(value, x + distance) - estimate(value, x - distance);
}

Estimate estimated_jump(const Sum& value, double x) {
  const Estimate change = change_across(value, x, near);
  const bool is_noise = !(std::abs(change) > 1e-5 * std::abs(estimate(value, x + near)));
  return !is_noise && are_close(change, change_across(value, x, less_near), 0.5) ? change : 0;
}

bool is_continuous_at(const Sum& integrand, double x) {
  const Estimate left = estimate(integrand, x - near);
  const Estimate right = estimate(integrand, x + near);
  const Estimate outer = estimate(integrand, x + less_near);
  return std::max(std::abs(left), std::abs(right)) < std::abs(outer) / 2 ||
         (are_close(left, right, 0.01) && are_close(right, outer, tolerance));
}

// With parameters, it may be real for others than the sample.
bool may_be_real_at(const Sum& integrand, const Spot& spot) {
  if (is_real(estimate(integrand, spot.x - near)) && is_real(estimate(integrand, spot.x + near))) {
    return true;
  }
  return Constants::current().has_parameters() && is_real_by_parameters(integrand, spot);
}

double slope_at_sample(const Spot& spot) { return sample_value(spot.binomial.leading()).real(); }

// Empty if some jump has no exact size, or is not the same in each turn.
std::vector<Jump> find_jumps(const Sum& antiderivative, const Sum& integrand) {
  std::vector<Jump> jumps;
  for (Spot& spot : suspect_spots(antiderivative)) {
    if (!is_continuous_at(integrand, spot.x)) {
      continue;
    }
    const Estimate size = estimated_jump(antiderivative, spot.x);
    if (size == 0.0) {
      jumps.push_back({std::move(spot), 0, {}});
      continue;
    }
    if (!may_be_real_at(integrand, spot)) {
      continue;
    }
    const double next = spot.x + 2 * std::numbers::pi / slope_at_sample(spot);
    const bool is_regular =
        !spot.recurs() || are_close(size, estimated_jump(antiderivative, next), 1e-3);
    std::optional<Sum> exact = is_regular ? jump_at(antiderivative, spot) : std::nullopt;
    if (!exact || !are_close(size, estimate(*exact, 0), tolerance)) {
      return {};
    }
    jumps.push_back({std::move(spot), estimate(*exact, 0), std::move(*exact)});
  }
  return jumps;
}

Term sign_of_real(const Sum& value) {
  const Term factor = as_term(value);
  return power(factor.pow(2), Rational(1, 2)) / factor;
}

// The root over the rational function that it equals up to sign, if there is one.
std::optional<Term> sign_from(const Term& root) {
  if (families_of(root) == Family::algebraic) {
    const std::optional<Term> rational = rational_multiple(root);
    return rational ? std::optional(root / *rational) : std::nullopt;
  }
  const std::optional<Angle> angle = only_angle(root.factors());
  if (!angle) {
    return std::nullopt;
  }
  const double size = std::abs(estimate(root, 0.3));
  for (const auto& [sines, cosines] :
       {std::pair(1, 0), {0, 1}, {1, -1}, {-1, 1}, {-1, 0}, {0, -1}}) {
    const Term wave = Term(angle->sine, sines) * Term(angle->cosine, cosines);
    if (!are_close(size / std::abs(estimate(wave, 0.3)), std::abs(estimate(root / wave, 0.7)),
                   1e-9)) {
      continue;
    }
    for (const Coordinate coordinate : {Coordinate::sine, Coordinate::cosine}) {
      Chart chart(*angle, coordinate);
      const std::optional<Term> square = chart.transport().image((root / wave).pow(2));
      if (square && !in_lowest_terms(together(*square)).has_variable()) {
        return root / wave;
      }
    }
  }
  return std::nullopt;
}

Term square_roots_in(const Term& term) {
  Term roots;
  for (const auto& [base, exponent] : term.factors()) {
    if (base->has_variable && !base->is(Base::Type::exponential) && !exponent.is_integer() &&
        (2 * exponent).is_integer()) {
      roots.multiply(base, Rational(1, 2));
    }
  }
  return roots;
}

// The multiple of the step that cancels all the jumps at once.
std::optional<Sum> cancelling_multiple(const Term& step, const std::vector<Jump>& jumps) {
  const Jump& first = *std::ranges::find_if(jumps, [](const Jump& one) { return one.size != 0.0; });
  const Estimate multiple = first.size / estimated_jump(step, first.spot.x);
  const bool fits = std::ranges::all_of(jumps, [&](const Jump& one) {
    return are_close(one.size, multiple * estimated_jump(step, one.spot.x), 1e-4);
  });
  const std::optional<Sum> own = fits ? jump_at(step, first.spot) : std::nullopt;
  if (!own || own->is_zero()) {
    return std::nullopt;
  }
  return first.exact * (step / as_term(*own) * Scalar(-1));
}

// A sign that the answer already has costs fewest leaves, as it joins the other terms.
std::optional<Sum> by_own_sign(const Sum& antiderivative, const std::vector<Jump>& jumps) {
  std::vector<Term> tried;
  for (const Term& term : antiderivative.terms()) {
    const Term roots = square_roots_in(term);
    std::vector<Term> choices{roots};
    for (const auto& [base, exponent] : roots.factors()) {
      choices.emplace_back(base, exponent);
    }
    for (const Term& root : choices) {
      if (!root.has_variable() || std::ranges::find(tried, root) != tried.end()) {
        continue;
      }
      tried.push_back(root);
      const std::optional<Term> sign = sign_from(root);
      if (std::optional<Sum> found = sign ? cancelling_multiple(*sign, jumps) : std::nullopt) {
        return found;
      }
    }
  }
  return std::nullopt;
}

// Rises by one wherever this share of the distance passes a multiple of Pi.
Sum staircase(const Spot& spot, const Scalar& share) {
  const Sum angle = spot.distance() * share;
  const Sum stairs = Sum(Term(variable_base(), 1) * (share * spot.binomial[1])) +
                     apply_function("ArcTan", {cosine_of(angle, 1) / sine_of(angle, 1)});
  return stairs * Constants::current().symbol("Pi").inverse();
}

// Rises by one at a recurring spot. It may do as it likes half a turn on, if no jump is listed
// there.
Sum unit_step(const Jump& jump, const Jump* opposite) {
  const Spot& spot = jump.spot;
  const Scalar half = Rational(1, 2);
  const Scalar direction = slope_at_sample(spot) < 0 ? -1 : 1;
  if (opposite == nullptr || are_close(jump.size, -opposite->size, 1e-9)) {
    return sign_of_real(sine_of(spot.distance(), 1)) * (half * direction);
  }
  return staircase(spot, are_close(jump.size, opposite->size, 1e-9) ? 1 : half) * direction;
}

bool has_imaginary_term(const Jump& jump) {
  return std::ranges::any_of(
      jump.exact.terms(), [](const Term& term) { return over_imaginary_unit(term).has_value(); });
}

// An imaginary jump comes from logarithms, and Log[-u] - Log[u] = I*Pi*Sign[u] takes it back.
Sum cancelling_at_point(const Jump& jump) {
  const Sum distance = jump.spot.distance();
  const Scalar half(Rational(change_across(distance, jump.spot.x, near).real() < 0 ? 1 : -1, 2));
  Sum plain;
  Sum imaginary;
  for (const Term& term : jump.exact.terms()) {
    const std::optional<Sum> over_unit = over_imaginary_unit(term);
    (over_unit ? imaginary : plain) += over_unit.value_or(term);
  }
  Sum steps = sign_of_real(distance) * as_term(plain) * half;
  if (!imaginary.is_zero()) {
    const Sum logarithms = Sum(apply_function("Log", {distance * Scalar(-1)})) +
                           apply_function("Log", {distance}) * Scalar(-1);
    steps += logarithms * (as_term(imaginary) * (half / Constants::current().symbol("Pi")));
  }
  return steps;
}

Sum step_by_step(std::vector<Jump> jumps) {
  Sum steps;
  for (const Jump& jump : jumps) {
    if (jump.size == 0.0) {
      continue;
    }
    if (!jump.spot.recurs()) {
      steps += cancelling_at_point(jump);
      continue;
    }
    if (has_imaginary_term(jump)) {
      return {};
    }
    const auto opposite = std::ranges::find_if(jumps, [&jump](const Jump& other) {
      return other.spot.quarters == (jump.spot.quarters + 2) % 4 &&
             other.spot.binomial == jump.spot.binomial;
    });
    const Sum step = unit_step(jump, opposite == jumps.end() ? nullptr : &*opposite);
    steps += step * as_term(jump.exact) * Scalar(-1);
    if (opposite != jumps.end() && estimated_jump(step, opposite->spot.x) != 0.0) {
      opposite->size = 0;
    }
  }
  return steps;
}

}  // namespace

Sum cancelling_steps(const Sum& antiderivative, const Sum& integrand) {
  const std::vector<Jump> jumps = find_jumps(antiderivative, integrand);
  if (std::ranges::all_of(jumps, [](const Jump& jump) { return jump.size == 0.0; })) {
    return {};
  }
  const std::optional<Sum> steps = std::ranges::any_of(jumps, has_imaginary_term)
                                       ? std::nullopt
                                       : by_own_sign(antiderivative, jumps);
  return steps ? *steps : step_by_step(jumps);
}

}  // namespace primitiva::integrator
