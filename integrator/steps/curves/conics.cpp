// Square roots of quadratics: over another quadratic, and by Euler's substitutions.
#include <algorithm>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/transport.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/traversal.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/curves/rooted.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

// With complex coefficients, the roots that these steps take may land on their cuts.
bool is_real(const Polynomial& polynomial) {
  return std::ranges::all_of(polynomial.coefficients(),
                             [](const Scalar& value) { return sample_value(value).imag() == 0; });
}

// The two lines L for which p - mu*L^2 is a multiple of q. They are the factors of p'*q - p*q'.
std::vector<Polynomial> lines_of_pencil(const Polynomial& p, const Polynomial& q) {
  const Scalar u = q[2] * p[0] - q[0] * p[2];
  const Scalar v = q[2] * p[1] - q[1] * p[2];
  const Scalar w = q[1] * p[0] - q[0] * p[1];
  const Scalar resultant = u * u - v * w;
  if (resultant.is_zero()) {
    return {};
  }
  const Scalar root = to_scalar(any_root(resultant, 2));
  const Scalar g = (u + root).is_zero() ? u - root : u + root;
  return {{w, g}, {g, v}};
}

/// A root y of a quadratic or linear function of z = x^step, and the new variable t.
struct Conic {
  const Base* radicand = nullptr;
  long step = 1;
  Polynomial polynomial;
  /// t = line(z) + scale*y.
  Polynomial line;
  Scalar scale = 1;
  /// Whether the integrand has t as a base.
  bool is_given = false;
};

bool is_conic(const Factor& factor, long step) {
  const Base* base = factor.base;
  return is_polynomial(base) && is_radical(factor) && (2 * factor.exponent).is_integer() &&
         base->degree() == 2 * step && step_of(base->polynomial()) % step == 0;
}

// A sum of a multiple of the root and a polynomial of degree at most one in z.
std::optional<std::pair<Polynomial, Scalar>> as_line_and_root(const Sum& sum, const Conic& conic) {
  Sum rest;
  Scalar scale;
  for (const Term& term : sum.terms()) {
    if (const Term ratio = term / Term(conic.radicand, Rational(1, 2)); ratio.has_variable()) {
      rest.add(term);
    } else {
      scale = to_scalar(ratio);
    }
  }
  const std::optional<Polynomial> polynomial = as_polynomial(with_scalar_coefficients(rest));
  const auto line =
      polynomial && !scale.is_zero() ? deflated(*polynomial, conic.step) : std::nullopt;
  return line && line->degree() <= 1 ? std::optional(std::pair(*line, scale)) : std::nullopt;
}

// The new variable is a sum that the integrand has, if that makes z rational.
std::optional<Conic> choose_conic(const Integrand& integrand) {
  Conic conic;
  std::vector<const Base*> sums;
  for (const Factor& factor : integrand.factors) {
    walk(factor, [&](const Factor& part) {
      for (const long step : {1L, 2L}) {
        if (is_conic(part, step) && (step == 1 || &part != &factor) && conic.radicand == nullptr) {
          conic = {part.base, step, *deflated(part.base->polynomial(), step), {}, 1};
        }
      }
      if (part.base->is(Base::Type::sum)) {
        sums.push_back(part.base);
      }
      return true;
    });
  }
  // The root of another polynomial would only rise in degree.
  const auto is_other_root = [&conic](const Factor& factor) {
    return is_radical(factor) && is_polynomial(factor.base) && factor.base != conic.radicand;
  };
  if (sums.empty() && std::ranges::any_of(integrand.factors, is_other_root)) {
    return std::nullopt;
  }
  const Polynomial& q = conic.polynomial;
  if (conic.radicand == nullptr || !is_real(q) || q[1] * q[1] == 4 * q[0] * q[2]) {
    return std::nullopt;
  }
  for (const Base* sum : sums) {
    const auto found = as_line_and_root(sum->sum(), conic);
    if (found && found->first[1].pow(2) == found->second.pow(2) * conic.polynomial[2]) {
      std::tie(conic.line, conic.scale) = *found;
      conic.is_given = true;
      return conic;
    }
    if (found && found->first.degree() == 0 && conic.polynomial[1].is_zero()) {
      return Conic{conic.radicand, 2 * conic.step, *deflated(conic.polynomial, 2), found->first,
                   found->second};
    }
  }
  // The root of a parameter among several others makes the rational functions swell.
  const Term root = any_root(q[2], 2);
  if (!root.factors().empty() && !is_free_of_parameters(q[2]) && !q[1].is_zero()) {
    return std::nullopt;
  }
  conic.line = {0, to_scalar(root)};
  return conic;
}

// The polynomial times its images under x -> -x, as long as it is none in x^step.
std::pair<Polynomial, Polynomial> norm_and_cofactor(Polynomial polynomial, long step) {
  Polynomial cofactor{1};
  for (long unit = 1; unit < step; unit *= 2) {
    if (step_of(polynomial) % (2 * unit) != 0) {
      std::vector<Scalar> mirrored = polynomial.coefficients();
      for (long k = unit; k < std::ssize(mirrored); k += 2 * unit) {
        mirrored[k] = -mirrored[k];
      }
      cofactor = cofactor * Polynomial(mirrored);
      polynomial = polynomial * Polynomial(mirrored);
    }
  }
  return {polynomial, cofactor};
}

}  // namespace

Rewrites over_two_quadratics(const Integrand& integrand) {
  const Integrand whole = gathered(integrand);
  const auto pole = std::ranges::find_if(whole.factors, is_pole);
  const Term y = product_without(whole, pole->base).pow(-1);
  const std::optional<Polynomial> p = as_polynomial(y.pow(2));
  const Polynomial& q = pole->base->polynomial();
  if (!p || p->degree() != 2 || q.degree() != 2 || pole->exponent != -1 ||
      whole.polynomial.degree() > 1 ||
      sign_of((q[1] * q[1] - 4 * q[0] * q[2]).factored()).value > 0) {
    return {};
  }
  const std::vector<Polynomial> lines =
      is_real(*p) && is_real(q) ? lines_of_pencil(*p, q) : std::vector<Polynomial>();
  if (lines.empty()) {
    return {};
  }
  const auto cross = [](const Polynomial& u, const Polynomial& v) {
    return u[0] * v[1] - u[1] * v[0];
  };
  const auto at_zero_of = [](const Polynomial& line, const Polynomial& f) {
    return f[0] * line[1] * line[1] - f[1] * line[0] * line[1] + f[2] * line[0] * line[0];
  };
  const auto rate_of = [&p](const Polynomial& line) {
    return line.derivative() * *p - Rational(1, 2) * line * p->derivative();
  };
  Sum result;
  for (std::size_t i = 0; i < 2; ++i) {
    const Polynomial& line = lines[i];
    const Polynomial other = rate_of(lines[1 - i]);
    // p - lambda*q == mu*line^2, so ArcTanh[r*line/y]/r has the derivative rate/(lambda*q*y).
    const Scalar lambda = tidied(at_zero_of(line, *p) / at_zero_of(line, q));
    const long k = line[1].is_zero() ? 0 : 1;
    const Scalar mu = tidied(((*p)[2 * k] - lambda * q[2 * k]) / line[k].pow(2));
    const Scalar weight =
        tidied(cross(whole.polynomial, other) / cross(rate_of(line), other) * lambda);
    const Scalar sign = sign_of(mu.factored()).value;
    const Term r = power(sign, Rational(1, 2)) * any_root(sign * mu, 2);
    result.add(apply_function("ArcTanh", {r * as_term(line) / y}) * weight / r);
  }
  return finished(result);
}

Rewrites substitute_line_and_root(const Integrand& integrand) {
  const std::optional<Conic> conic = choose_conic(integrand);
  return conic && conic->is_given ? substitute_euler(integrand) : Rewrites();
}

Rewrites substitute_euler(const Integrand& integrand) {
  const std::optional<Conic> conic = choose_conic(integrand);
  if (!conic) {
    return {};
  }
  const auto& [radicand, step, q, line, scale, is_given] = *conic;
  // (t - line)^2 == scale^2*q is linear in z.
  const Polynomial shifted{-line[0], 1};
  const Polynomial above = shifted * shifted - Polynomial{scale * scale * q[0]};
  const Polynomial below = 2 * line[1] * shifted + Polynomial{scale * scale * q[1]};
  const Term z = as_term(above) / as_term(below);
  const Term y = as_term(shifted * below - line[1] * above) / as_term(below) * scale.inverse();
  const Sum t =
      Sum(line[0]) + Term(variable_base(), step) * line[1] + Term(radicand, Rational(1, 2)) * scale;
  const Base* carrier = nullptr;
  const Base* divisor = below.degree() > 0 ? polynomial_base(below) : nullptr;
  const auto power_of_x = [&, n = step](const Scalar& exponent) {
    const Scalar count = exponent / n;
    return count.is_integer()
               ? power(z, count)
               : Term(carrier, count) * (divisor != nullptr ? Term(divisor, -count) : Term());
  };
  const auto in_z = quotient_leaf(above, below);
  Transport transport(
      Substitution(t), [&, root = radicand, n = step](const Factor& factor) -> std::optional<Term> {
        const auto& [base, exponent] = factor;
        if (base == root && (2 * exponent).is_integer()) {
          return power(y, 2 * exponent);
        }
        if (!is_polynomial(base) || !exponent.is_integer()) {
          return std::nullopt;
        }
        if (base->primitive == variable_base()) {
          return power_of_x(exponent) * power(base->scale, exponent);
        }
        if (step_of(base->polynomial()) % n == 0) {
          return in_z({polynomial_base(*deflated(base->polynomial(), n)), exponent});
        }
        if (exponent.content() > 0) {
          return std::nullopt;
        }
        const auto [norm, cofactor] = norm_and_cofactor(base->polynomial(), n);
        Sum parts;
        for (long k = 0; k <= cofactor.degree(); ++k) {
          parts.add(power_of_x(k) * cofactor[k]);
        }
        return *in_z({polynomial_base(*deflated(norm, n)), exponent}) *
               power(as_term(parts), -exponent);
      });
  if (step > 1) {
    carrier = divisor == nullptr
                  ? transport.back()->formal(below[0].inverse() * above, {{variable_base(), step}})
                  : transport.back()->formal(above, {{variable_base(), step}}, {{divisor, 1}});
  }
  const std::optional<Transport::Carried> carried = transport.carry(as_term(integrand));
  if (!carried) {
    return {};
  }
  const Term rate =
      as_term(above.derivative() * below - above * below.derivative()) / as_term(below).pow(2);
  return rewritten(carried->constant,
                   carried->inner * rate * power_of_x(1 - step) * Scalar(Rational(1, step)),
                   transport.back());
}

}  // namespace primitiva::integrator
