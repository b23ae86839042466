// Logarithms on the curve y^2 = p. Where a multiple of the divisor of the residues is that of a
// function A + B*y, the poles integrate to ArcTanh[B*y/A]. Euclid's algorithm finds A and B.
#include <algorithm>
#include <numeric>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/scalars/ring.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/together.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/curves/rooted.h"

namespace primitiva::integrator {
namespace {

// Bounds on the degree of A^2 - B^2*p. Symbolic coefficients swell too fast for more.
constexpr long highest_numeric_norm = 12;
constexpr long highest_symbolic_norm = 4;
constexpr std::size_t most_groupings = 16;

/// The differential is integrand/y, where y^2 is the radicand.
struct Differential {
  Fraction integrand;
  Polynomial radicand;
  /// The divisors of the radicand that A may have.
  std::vector<Polynomial> divisors;
  /// Whether it may have residues at infinity, which the logarithm of a finite pole may share.
  bool is_open_at_infinity = true;
};

/// weight * r*ArcTanh[r*above*y/below], with r^2 = square.
struct Logarithm {
  Scalar weight;
  Scalar square;
  Polynomial above;
  Polynomial below;
};

Polynomial modulo(const Polynomial& polynomial, const Polynomial& modulus) {
  return tidied(divide(polynomial, modulus).remainder);
}

// The residues times y, at the roots of a pole, after Hermite's reduction.
std::optional<Polynomial> residues_at(const Differential& differential, const Polynomial& pole) {
  const Polynomial& p = differential.radicand;
  Polynomial others = differential.integrand.below;
  long order = 0;
  for (Division step = divide(others, pole); step.remainder.is_zero();
       step = divide(others, pole), ++order) {
    others = std::move(step.quotient);
  }
  Polynomial numerator = differential.integrand.above;
  for (; order > 1; --order) {
    const Polynomial slope = Scalar(1 - order) * p * pole.derivative();
    const std::optional<Polynomial> part = divide_modulo(numerator, slope * others, pole);
    if (!part) {
      return std::nullopt;
    }
    const Polynomial rate =
        (part->derivative() * p + Rational(1, 2) * *part * p.derivative()) * pole + *part * slope;
    numerator = divide(numerator - rate * others, pole).quotient;
  }
  return order == 0 ? Polynomial() : divide_modulo(numerator, pole.derivative() * others, pole);
}

// A and B with A == B*root modulo `modulus`, for which A^2*first - B^2*second has no other zero.
std::optional<Fraction> unit_modulo(const Polynomial& modulus, Polynomial root,
                                    const Polynomial& first, const Polynomial& second,
                                    bool is_open_at_infinity) {
  Polynomial earlier = modulus;
  Polynomial earlier_cofactor;
  Polynomial cofactor{1};
  while (!root.is_zero()) {
    const long left = first.degree() + 2 * root.degree();
    const long right = second.degree() + 2 * cofactor.degree();
    // Leading terms cancel only where there are residues at infinity too.
    if (std::max(left, right) == modulus.degree() ||
        (is_open_at_infinity && left == right &&
         (root * root * first - cofactor * cofactor * second).degree() == modulus.degree())) {
      return Fraction{cofactor, root};
    }
    if (left <= right) {
      break;
    }
    Division step = divide(earlier, root);
    earlier = std::exchange(root, tidied(step.remainder));
    earlier_cofactor = std::exchange(cofactor, tidied(earlier_cofactor - step.quotient * cofactor));
  }
  return std::nullopt;
}

std::optional<Logarithm> logarithm_at(const Differential& differential, const Polynomial& pole,
                                      const Polynomial& given) {
  // Left in, a common factor would stand squared under the root.
  const Polynomial residues = given.leading().inverse() * given;
  const Polynomial& p = differential.radicand;
  const std::optional<Polynomial> square = divide_modulo(residues * residues, p, pole);
  if (!square || square->degree() != 0) {
    return std::nullopt;
  }
  const Scalar c = tidied((*square)[0]);
  const bool is_numeric = p.has_number_coefficients() && pole.has_number_coefficients();
  // At infinity the function has its poles too, which doubles the order that it takes.
  const long highest =
      std::max(is_numeric ? highest_numeric_norm : highest_symbolic_norm, p.degree()) *
      (differential.is_open_at_infinity ? 1 : 2);
  Polynomial root = tidied(residues);
  Polynomial modulus = pole;
  for (long order = 1; modulus.degree() <= highest; ++order) {
    for (const Polynomial& first : differential.divisors) {
      const auto reduced =
          first.degree() <= modulus.degree() ? divide_modulo(root, first, modulus) : std::nullopt;
      if (const auto unit =
              reduced ? unit_modulo(modulus, tidied(*reduced), first, c * divide(p, first).quotient,
                                    differential.is_open_at_infinity)
                      : std::nullopt) {
        return Logarithm{given.leading() * Rational(-2, order), c, unit->above,
                         unit->below * first};
      }
    }
    // Hensel's step to a square root of c*p modulo the next power.
    const Polynomial error = divide(c * p - root * root, modulus).quotient;
    const std::optional<Polynomial> step =
        divide_modulo(modulo(error, pole), Scalar(2) * residues, pole);
    if (!step) {
      break;
    }
    root = root + tidied(*step) * modulus;
    modulus = modulus * pole;
  }
  return std::nullopt;
}

Polynomial reversed(const Polynomial& polynomial, long degree) {
  std::vector<Scalar> coefficients = polynomial.coefficients();
  std::ranges::reverse(coefficients);
  return Polynomial(std::move(coefficients)).shifted(degree - polynomial.degree());
}

// Abel's case: the same search in 1/x.
std::optional<Logarithm> logarithm_at_infinity(const Differential& differential) {
  const auto& [above, below] = differential.integrand;
  const long half = differential.radicand.degree() / 2;
  const long order = above.degree() - below.degree() + 2 - half;
  if (differential.radicand.degree() % 2 != 0 || order < 1) {
    return std::nullopt;
  }
  Differential turned{{Scalar(-1) * reversed(above, above.degree()),
                       reversed(below, below.degree()).shifted(order)},
                      reversed(differential.radicand, 2 * half),
                      {}};
  turned.is_open_at_infinity = false;
  for (const Polynomial& divisor : differential.divisors) {
    turned.divisors.push_back(reversed(divisor, divisor.degree()));
  }
  const std::optional<Polynomial> residues = residues_at(turned, {0, 1});
  std::optional<Logarithm> found =
      residues && !residues->is_zero() ? logarithm_at(turned, {0, 1}, *residues) : std::nullopt;
  if (found) {
    const long degree = std::max(found->below.degree(), found->above.degree() + half);
    found->above = reversed(found->above, degree - half);
    found->below = reversed(found->below, degree);
  }
  return found;
}

// Does nothing if the derivative of the logarithm has a pole that the integrand lacks.
void subtract(const Logarithm& logarithm, const Term& y, Differential& differential,
              Rewrite& rewrite) {
  const Polynomial& p = differential.radicand;
  const auto& [weight, c, b, a] = logarithm;
  const Polynomial rate =
      (weight * c) *
      ((b.derivative() * p + Rational(1, 2) * b * p.derivative()) * a - a.derivative() * b * p);
  const Polynomial norm = a * a - c * b * b * p;
  Fraction& integrand = differential.integrand;
  const Division derivative = divide(rate * integrand.below, norm);
  if (!derivative.remainder.is_zero()) {
    return;
  }
  integrand.above = tidied(integrand.above - derivative.quotient);
  const Scalar sign = sign_of(c.factored()).value;
  const Term r = power(sign, Rational(1, 2)) * any_root(sign * c, 2);
  const Term argument = r * y * in_irreducibles(as_term(b) / as_term(a));
  // With y below the line the answer is continuous wherever y is finite and not zero.
  const bool is_inverted = b.degree() < a.degree();
  rewrite.add(apply_function("ArcTanh", {is_inverted ? argument.pow(-1) : argument}) * r * weight);
}

// One that the integrand has, if there is any, since the ring does not relate two of them.
Scalar cube_root_of(const Scalar& value) {
  const Ring& ring = Ring::current();
  for (int index = 1; index < ring.variable_count(); ++index) {
    for (const long sign : {1, -1}) {
      for (const long exponent : {1, -1}) {
        if (ring.variable(index).root_degree == 3 &&
            ring.variable(index).radicand.pow(exponent) == sign * value) {
          return sign * Scalar(ring.variable_atom(index)).pow(exponent);
        }
      }
    }
  }
  return to_scalar(any_root(value, 3));
}

// A cubic binomial counts as two factors where the integrand has cube roots already.
void add_divisors(const Polynomial& factor, std::vector<Polynomial>& divisors) {
  std::vector<Polynomial> parts{factor};
  if (factor.degree() == 3 && factor.term_count() == 2 && Ring::current().has_radicals()) {
    const Polynomial line{cube_root_of(factor[0] / factor[3]), 1};
    parts = {line, divide(factor, line).quotient};
  }
  for (const Polynomial& part : parts) {
    for (const Polynomial& divisor : std::vector(divisors)) {
      divisors.push_back(divisor * part);
    }
  }
}

Rewrites without_logarithms(const Rooted& rooted) {
  if (rooted.order != 2) {
    return {};
  }
  Term y = rooted.root;
  Differential differential{{}, {rooted.radicand.coefficient()}, {{1}}};
  std::vector<Polynomial> poles;
  for (const auto& [base, in_rational, in_radicand] : rooted.places) {
    y.multiply(base, -Rational(in_radicand, 2).floor());
    if (in_radicand % 2 != 0) {
      differential.radicand = differential.radicand * base->polynomial();
      add_divisors(base->polynomial(), differential.divisors);
    } else if (in_rational + in_radicand / 2 < 0) {
      poles.push_back(base->polynomial());
    }
  }
  if (differential.radicand.degree() < 3 || differential.divisors.size() > most_groupings) {
    return {};
  }
  // A divisor and its cofactor give the same functions.
  differential.divisors.resize(differential.divisors.size() / 2);
  const Term rational = rooted.rational * rooted.radicand * y / rooted.root;
  differential.integrand = as_quotient(rational);
  Rewrite rewrite;
  const auto take = [&](const Polynomial& pole) {
    const std::optional<Polynomial> residues = residues_at(differential, pole);
    const auto found = residues && !residues->is_zero()
                           ? logarithm_at(differential, pole, *residues)
                           : std::nullopt;
    if (found) {
      subtract(*found, y, differential, rewrite);
    }
    return found || (residues && residues->is_zero());
  };
  std::erase_if(poles, take);
  if (poles.size() > 1) {
    take(std::accumulate(poles.begin(), poles.end(), Polynomial{1}, std::multiplies()));
  }
  if (const std::optional<Logarithm> found =
          poles.empty() ? logarithm_at_infinity(differential) : std::nullopt) {
    subtract(*found, y, differential, rewrite);
  }
  if (rewrite.done().is_zero()) {
    return {};
  }
  Term rest = y.pow(-1);
  Polynomial numerator = differential.integrand.above;
  for (auto [base, exponent] : rational.factors()) {
    for (; exponent.content() < 0 && modulo(numerator, base->polynomial()).is_zero();
         exponent += 1) {
      numerator = tidied(divide(numerator, base->polynomial()).quotient);
    }
    rest.multiply(base, exponent.content() < 0 ? exponent : 0);
  }
  rewrite.add_integral(numerator, rest);
  return alone(std::move(rewrite));
}

}  // namespace

Rewrites subtract_logarithms(const Integrand& integrand) {
  // A point of finite order is a relation between the pole and the radicand.
  return has_generic_singularities(integrand) ? Rewrites()
                                              : search_curve(integrand, without_logarithms);
}

}  // namespace primitiva::integrator
