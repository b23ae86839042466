// Substitutions by a linear function of x, or by a quotient of two.
#include <algorithm>

#include "integrator/algebra/terms/power.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

Rewrite shift(const Integrand& integrand, const Polynomial& linear) {
  const auto substitution = std::make_shared<Substitution>(as_term(linear));
  Term inner;
  for (const auto& [base, exponent] : integrand.factors) {
    inner.multiply(substitution->renamed(base->polynomial().in_powers_of(linear), base), exponent);
  }
  Rewrite rewrite;
  rewrite.add_integral(linear[1].inverse(), integrand.polynomial.in_powers_of(linear), inner,
                       substitution);
  return rewrite;
}

// The linear function in whose powers the polynomial lacks its second term.
std::optional<Polynomial> centre_of(const Polynomial& polynomial) {
  const long degree = polynomial.degree();
  if (polynomial[degree - 1].is_zero()) {
    return std::nullopt;
  }
  return polynomial_base({polynomial[degree - 1], degree * polynomial.leading()})
      ->primitive->polynomial();
}

// The factor of degree two or more that matters most.
const Factor* main_factor(const Integrand& integrand) {
  const Factor* main = nullptr;
  const auto rank = [](const Factor& factor) {
    return std::pair(
        is_whole_power(factor) ? 0 : 1 + static_cast<int>(is_radical(factor)),
        is_whole_power(factor) ? factor.exponent.content() : Rational(factor.base->degree()));
  };
  for (const Factor& factor : integrand.factors) {
    if (factor.base->degree() > 1 && !factor.exponent.is_one() &&
        (main == nullptr || rank(*main) < rank(factor))) {
      main = &factor;
    }
  }
  return main;
}

bool is_sparse_about(const Factor& factor, const Polynomial& centre) {
  const Polynomial recentred = factor.base->polynomial().in_powers_of(centre);
  return recentred.term_count() == 1 || step_of(recentred) > 1;
}

// With t = zero/infinity, every base is a polynomial in t times a power of `infinity`.
Rewrite send(const Integrand& integrand, const Base* zero, const Base* infinity) {
  const Polynomial& above = zero->polynomial();
  const Polynomial& below = infinity->polynomial();
  const Scalar determinant = above[1] * below[0] - above[0] * below[1];
  const Polynomial reciprocal = determinant.inverse() * Polynomial{above[1], -below[1]};
  const Polynomial variable = determinant.inverse() * Polynomial{-above[0], below[0]};
  const auto substitution = std::make_shared<Substitution>(above, below);
  Term inner(substitution->formal(reciprocal, {{infinity, -1}}), -total_degree(integrand) - 2);
  for (const auto& [base, exponent] : integrand.factors) {
    if (base == infinity) {
      continue;
    }
    const Polynomial value = base->polynomial().at_quotient(variable, reciprocal);
    if (value.degree() < 1) {
      return {};
    }
    inner.multiply(substitution->formal(value, {{base, 1}, {infinity, -base->degree()}}), exponent);
  }
  Rewrite rewrite;
  rewrite.assume_nonzero(determinant);
  rewrite.add_integral(determinant.inverse(),
                       integrand.polynomial.at_quotient(variable, reciprocal), inner, substitution);
  return rewrite;
}

// Whether sending the second factor to infinity, and the first to zero, makes for a simpler case.
bool is_progress(const Integrand& integrand, const Factor& zero, const Factor& infinity,
                 const Scalar& degree) {
  const auto radicals = std::ranges::count_if(integrand.factors, is_radical);
  if (radicals == 0) {
    // Only the few lowest powers of t remain.
    return is_pole(infinity) && is_whole_power(zero) &&
           std::ranges::none_of(integrand.factors, [&](const Factor& other) {
             return other.exponent.content() > zero.exponent.content();
           });
  }
  if (!is_radical(zero) || !is_radical(infinity)) {
    return false;
  }
  if (degree.is_integer()) {
    // Two symbolic powers that grow at infinity are hypergeometric as they stand.
    if (radicals == 2 && !zero.exponent.is_number() &&
        std::ranges::none_of(integrand.factors, is_pole)) {
      return (zero.exponent + infinity.exponent).content() <= -1;
    }
    return radicals == 2 || degree.content() <= -2 ||
           (radicals == 3 && std::ranges::any_of(integrand.factors, is_pole));
  }
  if (radicals != 2 || !has_closed_form(zero.exponent, infinity.exponent)) {
    return false;
  }
  // The elliptic rules want a square root at a finite point, and any sixth root at infinity.
  const Rational order = infinity.exponent.content().denominator();
  return order == 6 || (order == 4 && degree.content().denominator() == 2);
}

}  // namespace

Rewrites shift_to_centre(const Integrand& integrand) {
  const Factor* main = main_factor(integrand);
  const std::optional<Polynomial> centre =
      main == nullptr ? std::nullopt : centre_of(main->base->polynomial());
  if (!centre) {
    return {};
  }
  const auto is_central = [&](const Factor& factor) {
    return factor.base->primitive->polynomial() == *centre;
  };
  const auto fits = [&](const Factor& factor) {
    return (is_whole_power(factor) && &factor != main) || is_sparse_about(factor, *centre);
  };
  const bool is_called_for =
      main->base->degree() > 2 || std::ranges::any_of(integrand.factors, is_central);
  if (!is_called_for || !std::ranges::all_of(integrand.factors, fits)) {
    return {};
  }
  return alone(shift(integrand, *centre));
}

Rewrites complete_square(const Integrand& integrand) {
  const Factor* main = main_factor(integrand);
  const std::optional<Polynomial> centre =
      main == nullptr ? std::nullopt : centre_of(main->base->polynomial());
  const auto fits = [&](const Factor& factor) {
    return !is_radical(factor) || is_sparse_about(factor, *centre);
  };
  if (!centre || !std::ranges::all_of(integrand.factors, fits)) {
    return {};
  }
  return alone(shift(integrand, *centre));
}

Rewrites substitute_quotient(const Integrand& integrand) {
  const Scalar degree = total_degree(integrand);
  const bool is_hypergeometric = !std::ranges::all_of(
      integrand.factors, [](const Factor& factor) { return factor.exponent.is_number(); });
  std::vector<std::pair<const Base*, const Base*>> pairs;
  for (const Factor& zero : integrand.factors) {
    for (const Factor& infinity : integrand.factors) {
      if (&zero != &infinity && is_linear(zero.base) && is_linear(infinity.base) &&
          is_progress(integrand, zero, infinity, degree) &&
          std::ranges::none_of(pairs,
                               [&](const auto& pair) { return pair.second == infinity.base; })) {
        pairs.emplace_back(zero.base, infinity.base);
      }
    }
  }
  // A formal base may pass through zero with a change of sign, so it should not divide.
  const auto divides_by_formal = [](const auto& pair) {
    return pair.second->formal && !pair.first->formal;
  };
  if (!std::ranges::all_of(pairs, divides_by_formal) &&
      (degree.is_integer() || is_hypergeometric)) {
    std::erase_if(pairs, divides_by_formal);
  }
  Rewrites rewrites;
  for (const auto& [zero, infinity] : pairs) {
    if (Rewrite rewrite = send(integrand, zero, infinity); !rewrite.pending().empty()) {
      rewrites.push_back(std::move(rewrite));
    }
    // With more factors the choice matters less, and each costs more to follow up.
    if (!rewrites.empty() && is_hypergeometric &&
        (integrand.factors.size() > 3 || integrand.polynomial.degree() > 0)) {
      break;
    }
  }
  return rewrites;
}

}  // namespace primitiva::integrator
