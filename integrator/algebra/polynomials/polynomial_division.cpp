// Division, common roots and factors of polynomials.
#include <algorithm>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/polynomials/polynomial.h"
#include "integrator/algebra/scalars/enclosure.h"
#include "integrator/algebra/scalars/residue.h"
#include "integrator/algebra/scalars/ring.h"

namespace primitiva::integrator {
namespace {

Polynomial remainder(const Polynomial& dividend, const Polynomial& divisor) {
  if (divisor.degree() == 1) {
    return {dividend.at(-divisor[0] / divisor[1])};
  }
  return divide(dividend, divisor).remainder;
}

// The inverse of u + v*x modulo a quadratic is its conjugate over its norm.
std::optional<Polynomial> invert_modulo_quadratic(const Polynomial& linear,
                                                  const Polynomial& modulus) {
  const Scalar u = linear[0];
  const Scalar v = linear[1];
  const Scalar norm =
      total(std::vector{modulus[2] * u * u, -modulus[1] * u * v, modulus[0] * v * v});
  if (norm.is_zero()) {
    return std::nullopt;
  }
  return norm.inverse() * Polynomial{modulus[2] * u - modulus[1] * v, -modulus[2] * v};
}

std::optional<Polynomial> invert_modulo(Polynomial value, const Polynomial& modulus) {
  if (modulus.degree() == 2 && value.degree() == 1) {
    return invert_modulo_quadratic(value, modulus);
  }
  Polynomial previous = modulus;
  Polynomial previous_cofactor;
  Polynomial cofactor{1};
  while (value.degree() > 0) {
    Division step = divide(previous, value);
    previous = std::exchange(value, std::move(step.remainder));
    previous_cofactor = std::exchange(cofactor, previous_cofactor - step.quotient * cofactor);
  }
  return value.is_zero() ? std::nullopt : std::optional(value[0].inverse() * cofactor);
}

// Without the factor that the coefficients share.
MPoly to_mpoly(const Polynomial& polynomial) {
  const Scalar shared = shared_factor(polynomial.coefficients());
  MPoly poly;
  Degrees degrees = zero_degrees();
  for (long k = 0; k <= polynomial.degree(); ++k) {
    degrees[Ring::main_variable] = static_cast<unsigned long>(k);
    poly += cofactor(polynomial[k], shared).to_mpoly() * MPoly(1, degrees);
  }
  return poly;
}

Polynomial from_mpoly(const MPoly& poly) {
  std::vector<Scalar> coefficients;
  const unsigned long degree = poly.degree_range().second[Ring::main_variable];
  for (unsigned long k = 0; k <= degree; ++k) {
    coefficients.push_back(Scalar::from_mpoly(poly.part(Ring::main_variable, k)));
  }
  return Polynomial(std::move(coefficients));
}

}  // namespace

Division divide(const Polynomial& dividend, const Polynomial& divisor) {
  const long degree = divisor.degree();
  if (dividend.degree() < degree) {
    return {{}, dividend};
  }
  const Scalar scale = divisor.leading().inverse();
  std::vector<Scalar> quotient(static_cast<std::size_t>(dividend.degree() - degree + 1));
  std::vector<Scalar> rest(static_cast<std::size_t>(degree));
  for (long k = dividend.degree(); k >= 0; --k) {
    Scalars terms{dividend[k]};
    for (long j = std::max(0L, k - degree + 1); j <= k && j < std::ssize(quotient); ++j) {
      if (!quotient[j].is_zero() && !divisor[k - j].is_zero()) {
        terms.push_back(-quotient[j] * divisor[k - j]);
      }
    }
    if (k >= degree) {
      quotient[k - degree] = total(terms) * scale;
    } else {
      rest[k] = total(terms);
    }
  }
  return {Polynomial(std::move(quotient)), Polynomial(std::move(rest))};
}

std::optional<Polynomial> exact_quotient(const Polynomial& dividend, const Polynomial& divisor) {
  if (!may_divide(dividend.coefficients(), divisor.coefficients())) {
    return std::nullopt;
  }
  Division division = divide(dividend, divisor);
  return division.remainder.is_zero() ? std::optional(std::move(division.quotient)) : std::nullopt;
}

std::optional<Polynomial> divide_modulo(const Polynomial& dividend, const Polynomial& divisor,
                                        const Polynomial& modulus) {
  if (modulus.degree() == 1) {
    const Scalar root = -modulus[0] / modulus[1];
    const Scalar below = divisor.at(root);
    return below.is_zero() ? std::nullopt : std::optional(Polynomial{dividend.at(root) / below});
  }
  const std::optional<Polynomial> inverse = invert_modulo(remainder(divisor, modulus), modulus);
  if (!inverse) {
    return std::nullopt;
  }
  return remainder(remainder(dividend, modulus) * *inverse, modulus);
}

Polynomial gcd(const Polynomial& left, const Polynomial& right) {
  if (!may_have_common_root(left.coefficients(), right.coefficients())) {
    return {1};
  }
  // Euclid's remainders swell, but only they know the equations of radicals.
  constexpr long lowest_degree_for_flint = 7;
  if (left.degree() + right.degree() >= lowest_degree_for_flint && !left.is_zero() &&
      !right.is_zero()) {
    const Polynomial shared = from_mpoly(gcd(to_mpoly(left), to_mpoly(right)));
    const bool has_radicals = std::ranges::any_of(left.coefficients(), holds_radical) ||
                              std::ranges::any_of(right.coefficients(), holds_radical);
    if (!has_radicals || are_surely_coprime(divide(left, shared).quotient.coefficients(),
                                            divide(right, shared).quotient.coefficients())) {
      return shared.leading().inverse() * shared;
    }
  }
  Polynomial previous = left;
  Polynomial value = right;
  while (value.degree() > 0) {
    constexpr long most_terms = 500;
    if (std::ranges::any_of(value.leading().powers(), [](const AtomPower& power) {
          return power.atom->poly.length() > most_terms;
        })) {
      throw Refusal(Status::no_rule, "a common divisor would take too long to find");
    }
    previous = std::exchange(value, remainder(previous, value));
  }
  return value.is_zero() ? previous.leading().inverse() * previous : Polynomial{1};
}

Scalar discriminant(const Polynomial& polynomial) {
  if (std::ranges::all_of(polynomial.coefficients(), is_free_of_parameters)) {
    return 1;
  }
  // FLINT cannot be interrupted, and its time grows steeply with the terms and the degree.
  constexpr long most_terms_times_degree = 240;
  const MPoly poly = to_mpoly(polynomial);
  if (poly.length() * polynomial.degree() > most_terms_times_degree) {
    throw Refusal(Status::no_rule, "the discriminant of a sum over roots would be too large");
  }
  return Scalar::from_mpoly(poly.discriminant(Ring::main_variable));
}

PolynomialFactors factor(const Polynomial& polynomial) {
  const MPoly poly = to_mpoly(polynomial);
  PolynomialFactors result{polynomial.leading(), {}};
  for (const auto& [irreducible, multiplicity] : poly.factors()) {
    Polynomial part = from_mpoly(irreducible);
    if (part.degree() > 0) {
      part = Scalar(sign_of(part.leading()).value) * part;
      result.constant *= part.leading().pow(-multiplicity);
      result.factors.emplace_back(std::move(part), multiplicity);
    }
  }
  return result;
}

}  // namespace primitiva::integrator
