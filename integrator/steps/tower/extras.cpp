#include "integrator/steps/tower/extras.h"

#include <algorithm>

#include "integrator/algebra/scalars/ring.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"

namespace primitiva::integrator {
namespace {

// Each way of dividing the factors of a radicand into two groups is tried.
constexpr std::size_t most_factors_to_divide = 4;

// The value as a constant times a square: the constant and the root.
std::optional<std::pair<Scalar, Scalar>> as_square(const Scalar& value, const Tower& tower) {
  const Scalar factored = value.factored();
  Scalar root = 1;
  for (const auto& [atom, exponent] : factored.powers()) {
    if (exponent % 2 != 0 && !tower.is_constant(atom)) {
      return std::nullopt;
    }
    root *= Scalar(atom).pow(exponent / 2);
  }
  return value.is_zero() ? std::nullopt : std::optional(std::pair(factored / (root * root), root));
}

/// A polynomial as a multiple of u^2 - k*v^2, with a constant k.
struct Squares {
  Scalar u;
  Scalar v;
  Scalar k;
  Scalar multiple;
};

// Completes the square in a generator in which the polynomial is a quadratic, or one in a power.
std::vector<Squares> as_squares(const Scalar& polynomial, const Tower& tower) {
  std::vector<Squares> found;
  const Scalar whole = numerator_of(polynomial);
  const MPoly poly = whole.to_mpoly();
  const Degrees degrees = poly.degree_range().second;
  for (const Generator& generator : tower.generators()) {
    const int variable = generator.atom->variable;
    const unsigned long half = degrees[variable] / 2;
    if (half == 0 || degrees[variable] % 2 != 0) {
      continue;
    }
    // The square root's terms, from the highest down to the middle.
    const Scalar leading = Scalar::from_mpoly(poly.part(variable, 2 * half));
    std::vector<Scalar> root{1};
    Scalar u = Scalar(generator.atom).pow(static_cast<long>(half));
    for (unsigned long k = 1; k <= half; ++k) {
      Scalar next = Scalar::from_mpoly(poly.part(variable, 2 * half - k)) / leading;
      for (unsigned long j = 1; j < k; ++j) {
        next += -root[j] * root[k - j];
      }
      root.push_back(next / 2);
      u += root.back() * Scalar(generator.atom).pow(static_cast<long>(half - k));
    }
    if (const auto square = as_square(u * u - whole / leading, tower)) {
      found.push_back({u, square->second, square->first, leading * polynomial / whole});
    }
  }
  return found;
}

// The integral of rate/(1 - k*z^2), with z' = rate.
void add_inverse_tangent(const Scalar& z, const Scalar& k, const Scalar& denominator, Tower& tower,
                         std::vector<Extra>& extras) {
  const std::optional<Scalar> rate = tower.derivative(z);
  if (rate && !rate->is_zero() && !denominator.is_zero()) {
    extras.push_back({*rate / denominator, "ArcTanh", z, k});
  }
}

void add_for_square_root(const Generator& root, Tower& tower, std::vector<Extra>& extras) {
  const Scalar y(root.atom);
  const Scalar& radicand = root.power_value;
  // For w with radicand - k*w^2 simple, the function of w/y has no other singularity.
  const auto offer = [&](const Scalar& w, const Scalar& k) {
    add_inverse_tangent(w / y, k, 1 - k * w * w / radicand, tower, extras);
  };
  for (const auto& [u, v, k, multiple] : as_squares(radicand, tower)) {
    if (const auto square = as_square(multiple, tower)) {
      offer(u * square->second, square->first);
      offer(v * square->second, -k * square->first);
    }
  }
  const Scalar factored = radicand.factored();
  std::vector<Scalar> factors;
  for (const auto& [atom, exponent] : factored.powers()) {
    if (!tower.is_constant(atom)) {
      factors.emplace_back(atom, exponent);
    }
  }
  for (std::size_t mask = 0;
       factors.size() <= most_factors_to_divide && mask < (1U << factors.size()) / 2; ++mask) {
    Scalar part = 1;
    for (std::size_t i = 0; i < factors.size(); ++i) {
      part *= (mask >> i & 1U) != 0 ? factors[i] : 1;
    }
    // With radicand = p*q, the k for which q - k*p has the fewest terms cancels a leading one.
    const Scalar other = radicand / part;
    const MPoly p = numerator_of(part).to_mpoly();
    const MPoly q = numerator_of(other).to_mpoly();
    for (const Rational& k : {q.coefficient(0) / p.coefficient(0),
                              q.coefficient(q.length() - 1) / p.coefficient(p.length() - 1)}) {
      offer(part, k);
      offer(part, -k);
    }
  }
}

}  // namespace

std::vector<const Atom*> singular_atoms(const Scalar& integrand, const Tower& tower) {
  std::vector<const Atom*> atoms;
  const auto note = [&](const Scalar& value) {
    for (const auto& [atom, exponent] : value.powers()) {
      if (exponent < 0 && !tower.is_constant(atom) && std::ranges::count(atoms, atom) == 0) {
        atoms.push_back(atom);
      }
    }
  };
  note(integrand);
  for (const Generator& generator : tower.generators()) {
    note(generator.derivative.value_or(0));
  }
  return atoms;
}

std::vector<Extra> logarithms_for(const std::vector<const Atom*>& atoms, Tower& tower) {
  std::vector<Extra> extras;
  for (const Atom* atom : atoms) {
    if (const std::optional<Scalar> rate = tower.derivative(Scalar(atom))) {
      extras.push_back({*rate / Scalar(atom), "Log", Scalar(atom), 1});
    }
  }
  // The logarithm of an exponential is its exponent, whose poles the integrand need not show.
  for (const Generator& unit : tower.generators()) {
    if (unit.is_unit && unit.argument && !denominator_of(*unit.argument).is_number()) {
      extras.push_back({*unit.derivative / Scalar(unit.atom), "Expand", *unit.argument, 1});
    }
  }
  return extras;
}

std::vector<Extra> inverse_functions_for(const std::vector<const Atom*>& atoms, Tower& tower) {
  std::vector<Extra> extras;
  const std::vector<Generator>& generators = tower.generators();
  for (const Atom* atom : atoms) {
    if (tower.is_in_variable(atom)) {
      const auto degree = static_cast<long>(atom->degrees[generators[0].atom->variable]);
      for (long k = 0; k + 1 < degree; ++k) {
        extras.push_back({Scalar(generators[0].atom).pow(k) / Scalar(atom), nullptr, 0, 0});
      }
      continue;
    }
    for (const auto& [u, v, k, multiple] : as_squares(Scalar(atom), tower)) {
      add_inverse_tangent(u / v, k.inverse(), 1 - u * u / (k * v * v), tower, extras);
    }
  }
  for (const Generator& generator : generators) {
    if (generator.degree == 2) {
      add_for_square_root(generator, tower, extras);
    }
  }
  return extras;
}

}  // namespace primitiva::integrator
