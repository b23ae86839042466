// Steps that join powers of two bases into a power of one.
#include <algorithm>
#include <numeric>

#include "integrator/algebra/terms/power.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

Rewrite join(const Integrand& integrand, const Factor& lower, const Factor& higher, long excess) {
  const Polynomial product = lower.base->polynomial() * higher.base->polynomial();
  const auto substitution = std::make_shared<Substitution>();
  const bool is_principal =
      is_pole(lower) || product_keeps_branch(lower.base->polynomial(), higher.base->polynomial());
  const Base* joined = is_principal
                           ? polynomial_base(product)
                           : substitution->formal(product, {{lower.base, 1}, {higher.base, 1}});
  const Term rest = product_without(integrand, lower.base) * Term(higher.base, -higher.exponent);
  Rewrite rewrite;
  rewrite.add_integral(Scalar(1), integrand.polynomial * higher.base->polynomial().pow(excess),
                       rest * Term(joined, lower.exponent), substitution);
  return rewrite;
}

template <class Test>
Rewrites join_first_pair(const Integrand& integrand, Test is_wanted) {
  const auto is_joinable = [](const Factor& factor) {
    return is_linear(factor.base) && !factor.base->formal && !is_whole_power(factor);
  };
  for (const Factor& lower : integrand.factors) {
    for (const Factor& higher : integrand.factors) {
      if (&lower == &higher || !is_joinable(lower) || !is_joinable(higher)) {
        continue;
      }
      const std::optional<Rational> excess = integer_difference(higher.exponent, lower.exponent);
      if (excess && excess->sign() >= 0 && is_wanted(lower, higher)) {
        return alone(join(integrand, lower, higher, excess->to_count()));
      }
    }
  }
  return {};
}

Scalar root_of(const Factor& factor) {
  return -factor.base->polynomial()[0] / factor.base->polynomial()[1];
}

// A polynomial whose product with this one holds only powers of x^step.
std::optional<Polynomial> completion(const Polynomial& polynomial, long step) {
  std::vector<Scalar> coefficients;
  if (polynomial.degree() == 1) {
    for (long k = 0; k < step; ++k) {
      coefficients.push_back(polynomial[0].pow(step - 1 - k) * (-polynomial[1]).pow(k));
    }
  } else if (step == 2) {
    for (long k = 0; k <= polynomial.degree(); ++k) {
      coefficients.push_back(k % 2 == 0 ? polynomial[k] : -polynomial[k]);
    }
  }
  return coefficients.empty() ? std::nullopt : std::optional(Polynomial(std::move(coefficients)));
}

}  // namespace

Rewrites merge_proportional(const Integrand& integrand) {
  const auto first =
      std::ranges::adjacent_find(integrand.factors, [](const Factor& left, const Factor& right) {
        return left.base->primitive == right.base->primitive;
      });
  if (first == integrand.factors.end()) {
    return {};
  }
  const Factor& second = *std::next(first);
  const Term moved(first->base, second.exponent);
  Rewrite rewrite;
  rewrite.add_integral(Term(second.base, second.exponent) / moved, integrand.polynomial,
                       product_without(integrand, second.base) * moved);
  return alone(std::move(rewrite));
}

Rewrites rejoin_square_roots(const Integrand& integrand) {
  const Scalar exponent = Rational(-1, 2);
  for (const Factor& factor : integrand.factors) {
    const Base* partner = factor.base->partner;
    if (partner == nullptr || factor.exponent != exponent || integrand.polynomial.degree() > 0 ||
        product_of(integrand.factors).exponent_of(partner) != exponent) {
      continue;
    }
    const auto substitution = std::make_shared<Substitution>();
    const Base* joined = substitution->principal(factor.base->polynomial() * partner->polynomial(),
                                                 {{factor.base, 1}, {partner, 1}});
    Rewrite rewrite;
    rewrite.add_integral(
        Scalar(1), {1},
        product_without(integrand, factor.base) * Term(partner, -exponent) * Term(joined, exponent),
        substitution);
    return alone(std::move(rewrite));
  }
  return {};
}

Rewrites join_symmetric(const Integrand& integrand) {
  return join_first_pair(integrand, [&](const Factor& lower, const Factor& higher) {
    const Scalar centre = (root_of(lower) + root_of(higher)) / 2;
    const auto is_central = [&](const Factor& factor) {
      return is_linear(factor.base) && &factor != &lower && &factor != &higher &&
             root_of(factor) == centre;
    };
    const auto keeps_symmetry = [&](const Factor& factor) {
      return &factor == &lower || &factor == &higher || is_whole_power(factor) ||
             is_central(factor) ||
             (centre.is_zero() && step_of(factor.base->polynomial()) % 2 == 0) ||
             (centre.is_zero() && is_pole(factor) && is_radical(lower) &&
              (2 * lower.exponent).is_integer());
    };
    return (centre.is_zero() || std::ranges::any_of(integrand.factors, is_central)) &&
           std::ranges::all_of(integrand.factors, keeps_symmetry);
  });
}

Rewrites join_equal_powers(const Integrand& integrand) {
  return join_first_pair(integrand, [](const Factor& lower, const Factor& /*higher*/) {
    return lower.exponent.is_number() && !(2 * lower.exponent).is_integer();
  });
}

Rewrites join_to_binomial(const Integrand& integrand) {
  const auto is_odd_one = [](const Factor& factor) {
    return is_radical(factor) && factor.base->primitive != variable_base() && !factor.base->formal;
  };
  const auto first = std::ranges::find_if(integrand.factors, is_odd_one);
  const auto second = first == integrand.factors.end()
                          ? first
                          : std::find_if(std::next(first), integrand.factors.end(), is_odd_one);
  const auto excess = second == integrand.factors.end()
                          ? std::nullopt
                          : integer_difference(second->exponent, first->exponent);
  if (!excess || step_of(first->base->polynomial() * second->base->polynomial()) < 3) {
    return {};
  }
  return {excess->sign() >= 0 ? join(integrand, *first, *second, excess->to_count())
                              : join(integrand, *second, *first, -excess->to_count())};
}

Rewrites complete_to_radicand(const Integrand& integrand) {
  const auto radical = std::ranges::find_if(integrand.factors, [](const Factor& factor) {
    return is_radical(factor) && factor.base->degree() == 2 &&
           step_of(factor.base->polynomial()) == 2;
  });
  for (const Factor& line : integrand.factors) {
    const auto cofactor =
        radical != integrand.factors.end() && is_linear(line.base) && line.exponent.is_integer()
            ? exact_quotient(radical->base->polynomial(), line.base->polynomial())
            : std::nullopt;
    if (cofactor) {
      const long count = line.exponent.content().to_count();
      const Term product =
          product_without(integrand, line.base) * Term(radical->base, std::min(count, 0L));
      const Polynomial numerator =
          (count > 0 ? line.base->polynomial() : *cofactor).pow(std::abs(count));
      // Left as an integral, the shared root would be taken out again.
      return substitute_power(
          {product.coefficient() * numerator * integrand.polynomial, product.factors()});
    }
  }
  return {};
}

Rewrites complete_poles(const Integrand& integrand) {
  long step = 0;
  for (const Factor& factor : integrand.factors) {
    if (is_radical(factor) && factor.base->primitive != variable_base()) {
      step = std::gcd(step, step_of(factor.base->polynomial()));
    }
  }
  Polynomial numerator = integrand.polynomial;
  Term product;
  for (const Factor& factor : integrand.factors) {
    const Polynomial& base = factor.base->polynomial();
    if (step < 2 || !is_pole(factor) || factor.base == variable_base() ||
        step_of(base) % step == 0) {
      product.multiply(factor.base, factor.exponent);
      continue;
    }
    const std::optional<Polynomial> cofactor = completion(base, step);
    if (!cofactor) {
      return {};
    }
    const long order = -factor.exponent.content().to_count();
    numerator = numerator * cofactor->pow(order);
    product *= as_term(base * *cofactor).pow(-order);
  }
  if (numerator.degree() == integrand.polynomial.degree()) {
    return {};
  }
  // Left as an integral, the completed poles could be factored again.
  return substitute_power({product.coefficient() * numerator, product.factors()});
}

}  // namespace primitiva::integrator
