// Proper fractions whose irreducible denominator can be solved in radicals.
#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/steps/rational/proper_fraction.h"

namespace primitiva::integrator {
namespace {

// The g with denominator == x^n * g(x + k/x), and that k.
std::optional<std::pair<Polynomial, Scalar>> as_reciprocal(const Polynomial& denominator) {
  const long half = denominator.degree() / 2;
  if (denominator.degree() % 2 != 0) {
    return std::nullopt;
  }
  const Term root = any_root(denominator[0] / denominator.leading(), half);
  for (const int sign : {1, -1}) {
    const Polynomial quadratic{sign * root.coefficient(), 0, 1};
    std::vector<Scalar> outer(static_cast<std::size_t>(half + 1));
    Polynomial rest = denominator;
    for (long j = half; j >= 0 && root.factors().empty(); --j) {
      outer[j] = rest[half + j];
      rest = rest - outer[j] * quadratic.pow(j).shifted(half - j);
    }
    if (rest.is_zero()) {
      return std::pair(Polynomial(std::move(outer)), quadratic[0]);
    }
  }
  return std::nullopt;
}

// The roots of a polynomial that is a binomial in some linear function; otherwise none.
std::vector<Sum> roots_in_radicals(const Polynomial& polynomial) {
  const long degree = polynomial.degree();
  const Scalar shift = polynomial[degree - 1] / (degree * polynomial.leading());
  const Polynomial centred = polynomial.in_powers_of({shift, 1});
  const Scalar radicand = -centred[0] / centred.leading();
  std::vector<Sum> roots;
  // Conjugate roots of a quadratic would bring I, where real quadratic factors do without.
  if (centred.term_count() == 2 && (degree > 2 || sign_of(radicand.factored()).value > 0)) {
    for (long j = 0; j < degree; ++j) {
      roots.push_back(Sum(-shift) +
                      any_root(radicand, degree) * power(Scalar(-1), Rational(2 * j, degree)));
    }
  }
  return roots;
}

// The integral of (slope*x + offset)/(x^2 - y*x + k).
Sum over_reciprocal_quadratic(const Sum& slope, const Sum& offset, const Sum& y, const Scalar& k) {
  const Sum x = Term(variable_base(), 1);
  const Sum minus_y = y * Scalar(-1);
  const Sum gap = Sum(4 * k) + minus_y * y;
  const Scalar value = to_scalar(gap);
  const bool is_negative = is_real_constant(value) && sign_of(value).value < 0;
  const Scalar sign = is_negative ? -1 : 1;
  const Term root = power(gap * sign, Rational(1, 2));
  const Term angle =
      apply_function(is_negative ? "ArcTanh" : "ArcTan", {as_term(x * Scalar(2) + minus_y) / root});
  return slope * (apply_function("Log", {x * x + minus_y * x + k}) * Scalar(Rational(1, 2))) +
         as_term(offset * Scalar(2) + slope * y) * angle * sign / root;
}

// A positive root of the resolvent cubic, where it has one in square roots.
std::optional<Scalar> resolvent_root(const Polynomial& centred) {
  const Scalar p = centred[2];
  std::optional<Scalar> found;
  for (const auto& [part, multiplicity] :
       factor({-centred[1] * centred[1], p * p - 4 * centred[0], 2 * p, 1}).factors) {
    if (part.degree() == 1 && sign_of(part[0] / part[1]).value < 0) {
      return -part[0] / part[1];
    }
    const Scalar discriminant = part[1] * part[1] - 4 * part[0] * part[2];
    if (part.degree() == 2 && sign_of(discriminant.factored()).value > 0) {
      const Scalar larger = (to_scalar(any_root(discriminant, 2)) - part[1]) / (2 * part[2]);
      found = sign_of(larger).value > 0 ? larger : found;
    }
  }
  return found;
}

}  // namespace

Rewrites reciprocal_denominator(const Integrand& integrand) {
  const std::optional<ProperFraction> fraction = as_proper_fraction(integrand);
  const auto reciprocal =
      fraction ? as_reciprocal(fraction->denominator->polynomial()) : std::nullopt;
  const std::vector<Sum> roots =
      reciprocal ? roots_in_radicals(reciprocal->first) : std::vector<Sum>();
  if (roots.empty()) {
    return {};
  }
  const auto& [outer, k] = *reciprocal;
  // Over x^2 - y*x + k stands numerator * x^(1 - n)/g'(y), reduced to slope(y)*x + offset(y).
  Polynomial slope;
  Polynomial offset;
  for (long j = fraction->numerator.degree(); j >= 0; --j) {
    offset =
        Polynomial{fraction->numerator[j]} - k * std::exchange(slope, slope.shifted(1) + offset);
  }
  for (long j = 1; j < outer.degree(); ++j) {
    slope = -k.inverse() * std::exchange(offset, slope + k.inverse() * offset.shifted(1));
  }
  slope = divide_modulo(slope, outer.derivative(), outer).value_or(Polynomial());
  offset = divide_modulo(offset, outer.derivative(), outer).value_or(Polynomial());
  Sum result;
  for (const Sum& y : roots) {
    result += over_reciprocal_quadratic(evaluate(slope, y), evaluate(offset, y), y, k);
  }
  return finished(result);
}

Rewrites factor_quartic(const Integrand& integrand) {
  const std::optional<ProperFraction> fraction = as_proper_fraction(integrand);
  if (!fraction || fraction->denominator->degree() != 4) {
    return {};
  }
  const Polynomial& quartic = fraction->denominator->polynomial();
  const Polynomial shifted{quartic[3] / (4 * quartic[4]), 1};
  const Polynomial centred = quartic[4].inverse() * quartic.in_powers_of(shifted);
  const std::optional<Scalar> z = resolvent_root(centred);
  if (!z || z->is_zero()) {
    return {};
  }
  // centred == (y^2 + u*y + h - u*w) * (y^2 - u*y + h + u*w), with u^2 == z.
  const Scalar inverse = rationalized_inverse(*z);
  const Scalar h = (centred[2] + *z) / 2;
  const Scalar w = expanded(centred[1] * inverse / 2);
  const Polynomial n = quartic[4].inverse() * fraction->numerator.in_powers_of(shifted);
  // The numerators are (n[3]/2 + u*s)*y + n[2]/2 + z*s + u*v and their conjugates.
  const Scalar first = (n[1] - n[3] * h) / 2;
  const Scalar zs =
      expanded((n[0] / 2 - h * n[2] / 2 + w * first) * rationalized_inverse(h + w * w));
  const Scalar s = expanded(zs * inverse);
  const Scalar v = expanded((zs * w - first) * inverse);
  const Scalar root = to_scalar(any_root(*z, 2));
  Rewrite rewrite;
  for (const Scalar& u : {root, -root}) {
    const Polynomial numerator = (n[3] / 2 + u * s) * shifted + Polynomial{n[2] / 2 + zs + u * v};
    const Polynomial quadratic = shifted * shifted + u * shifted + Polynomial{h - u * w};
    rewrite.add_integral(numerator, as_term(quadratic).pow(-1));
  }
  return alone(std::move(rewrite));
}

}  // namespace primitiva::integrator
