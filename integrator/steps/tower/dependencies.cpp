// The structure theorem: an exponential depends on others only if its exponent does on theirs, and
// so with sines and their angles.
#include <algorithm>

#include "integrator/algebra/kernels/angle.h"
#include "integrator/algebra/kernels/exponential.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/steps/tower/relations.h"
#include "integrator/steps/tower/tower.h"

namespace primitiva::integrator {
namespace {

constexpr long highest_multiple_of_angle = 12;

struct Rotation {
  Scalar cosine;
  Scalar sine;
};

// Written with Pythagoras where it can be, so that 1 + Cos[2*u] comes out as a square.
Rotation composed(const Rotation& first, const Rotation& second, int s) {
  const bool is_double = first.cosine == second.cosine && first.sine == second.sine;
  return {is_double ? 2 * first.cosine * first.cosine - 1
                    : first.cosine * second.cosine - s * first.sine * second.sine,
          first.sine * second.cosine + first.cosine * second.sine};
}

}  // namespace

std::optional<Tower::Dependency> Tower::dependency_of(const Scalar& argument, int s) {
  std::vector<const Generator*> known;
  std::vector<Scalar> rates;
  for (const Generator& generator : generators_) {
    if (generator.argument && generator.s == s) {
      known.push_back(&generator);
    }
  }
  rates.reserve(known.size());
  for (const Generator* generator : known) {
    rates.push_back(derivative(*generator->argument).value_or(0));
  }
  const auto counts = rational_combination(derivative(argument).value_or(0), rates);
  if (!counts) {
    return std::nullopt;
  }
  Dependency dependency{{}, argument};
  for (std::size_t i = 0; i < known.size(); ++i) {
    dependency.parts.emplace_back(known[i], (*counts)[i]);
    dependency.rest += -*known[i]->argument * (*counts)[i];
  }
  return is_constant(dependency.rest) ? std::optional(std::move(dependency)) : std::nullopt;
}

std::optional<Tower::Dependency> Tower::whole_dependency_of(const Scalar& argument, int s) {
  derivative_or_throw(argument);
  std::optional<Dependency> dependency = dependency_of(argument, s);
  if (!dependency) {
    return std::nullopt;
  }
  for (const auto& [generator, count] : dependency->parts) {
    if (!count.is_integer()) {
      finest_arguments_.emplace(finest_arguments_.begin(),
                                write(*generator->argument / count.denominator()), s);
      throw Restart();
    }
  }
  return dependency;
}

Scalar Tower::read_exponential(const Term& value, const Term& exponent) {
  const Scalar inner = read(exponent);
  if (const std::optional<Dependency> dependency = whole_dependency_of(inner, 0)) {
    Scalar product = to_scalar(exponential(dependency->rest));
    for (const auto& [generator, count] : dependency->parts) {
      product *= Scalar(generator->atom).pow(count.to_count());
    }
    return product;
  }
  const Scalar rate = derivative_or_throw(inner);
  const std::optional<Term> shorter = in_factors(inner);
  Generator& generator = add(value);
  generator.written = shorter ? exponential(*shorter) : value;
  generator.is_unit = true;
  generator.argument = inner;
  generator.derivative = rate * Scalar(generator.atom);
  return Scalar(generator.atom);
}

Scalar Tower::read_periodic(const Base* call) {
  const Angle angle = angle_of(call);
  const int s = angle.s;
  if (s < 0 && has_hyperbolic_as_exponentials_) {
    const Scalar value = read_exponential(exponential(angle.argument), angle.argument);
    return (value + value.inverse() * (call == angle.sine ? -1 : 1)) / 2;
  }
  const Scalar inner = read(angle.argument);
  if (const std::optional<Dependency> dependency = whole_dependency_of(inner, s)) {
    Rotation rotation{to_scalar(cosine_of(dependency->rest, s)),
                      to_scalar(sine_of(dependency->rest, s))};
    for (const auto& [sine, count] : dependency->parts) {
      if (count.abs() > highest_multiple_of_angle) {
        throw Unreadable();
      }
      const Rotation unit{Scalar(std::next(sine)->atom), Scalar(sine->atom) * count.sign()};
      for (long k = count.abs().to_count(); k > 0; --k) {
        rotation = composed(rotation, unit, s);
      }
    }
    return call == angle.sine ? rotation.sine : rotation.cosine;
  }
  const Scalar rate = derivative_or_throw(inner);
  add(Term(angle.sine, 1));
  Generator& cosine = add(Term(angle.cosine, 1));
  Generator& sine = *std::prev(&cosine);
  sine.argument = inner;
  sine.s = s;
  sine.derivative = Scalar(cosine.atom) * rate;
  cosine.degree = 2;
  cosine.power_value = 1 - s * Scalar(sine.atom, 2);
  cosine.derivative = -s * Scalar(sine.atom) * rate;
  return Scalar(call == angle.sine ? sine.atom : cosine.atom);
}

void Tower::relate_hyperbolic_functions() {
  const auto has_twin = [this](const Generator& generator) {
    return generator.argument && generator.s <= 0 &&
           dependency_of(*generator.argument, -1 - generator.s);
  };
  if (!has_hyperbolic_as_exponentials_ && std::ranges::any_of(generators_, has_twin)) {
    has_hyperbolic_as_exponentials_ = true;
    throw Restart();
  }
}

}  // namespace primitiva::integrator
