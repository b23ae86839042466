// Steps on sums of integrands, and on integrands that are a derivative at sight.
#include <algorithm>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/terms/collect.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

constexpr long max_collected_degree = 40;
constexpr long max_degree_of_cofactor = 40;

bool is_plain_power(const Term& term) {
  const Factors& factors = term.factors();
  return factors.empty() ||
         (factors.size() == 1 && factors[0].base == variable_base() && is_whole_power(factors[0]));
}

Rewrite termwise(const Polynomial& polynomial, const Sum& sum) {
  Rewrite rewrite;
  Sum plain;
  for (const Term& term : sum.terms()) {
    if (is_plain_power(term) &&
        term.exponent_of(variable_base()).content() <= max_collected_degree) {
      plain.add(term);
    } else {
      rewrite.add_integral(polynomial, term);
    }
  }
  rewrite.add_integral(polynomial * as_polynomial(plain).value_or(Polynomial()), {});
  return rewrite;
}

// Terms over one radical or one denominator may cancel in ways that their integrals hide.
std::optional<Rewrite> by_groups(const Polynomial& polynomial, const Sum& sum) {
  Rewrite rewrite;
  bool joined = false;
  for (const std::vector<Term>& group : group_by_radicals(sum)) {
    const auto has_singular_sum = [](const Term& term) {
      return std::ranges::any_of(term.factors(), [](const Factor& factor) {
        return factor.base->has_variable && factor.base != variable_base() &&
               is_algebraic(factor.base) && !is_whole_power(factor);
      });
    };
    const bool worth = std::ranges::count_if(group, has_singular_sum) > 1;
    if (const auto collected = worth ? collect(group, max_collected_degree) : std::nullopt) {
      rewrite.add_integral(polynomial, as_term(*collected));
      joined = true;
    } else {
      for (const Term& term : group) {
        rewrite.add_integral(polynomial, term);
      }
    }
  }
  return joined ? std::optional(std::move(rewrite)) : std::nullopt;
}

// Whether polynomial * product is a constant times the derivative of the product with every
// exponent raised by one; for one base to the power -1, of its logarithm.
std::optional<Term> as_derivative(const Polynomial& polynomial, const Factors& factors) {
  const bool is_logarithm = factors.size() == 1 && factors[0].exponent == -1;
  Polynomial product{1};
  Polynomial derivative;
  Term raised;
  for (const auto& [base, exponent] : factors) {
    derivative = derivative * base->polynomial() +
                 (is_logarithm ? 1 : exponent + 1) * base->polynomial().derivative() * product;
    product = product * base->polynomial();
    raised.multiply(base, exponent + 1);
  }
  if (derivative.degree() != polynomial.degree()) {
    return std::nullopt;
  }
  const Scalar ratio = polynomial.leading() / derivative.leading();
  if (ratio * derivative != polynomial) {
    return std::nullopt;
  }
  return (is_logarithm ? apply_function("Log", {Term(factors[0].base, 1)}) : raised) * ratio;
}

// The sum with the sign of one square root changed, if that root stands in some terms only.
std::optional<Sum> conjugate_of(const Sum& sum) {
  for (const Term& candidate : sum.terms()) {
    for (const Factor& root : candidate.factors()) {
      Sum conjugate;
      bool is_square_root = root.base->has_variable && is_radical(root);
      bool is_everywhere = true;
      for (const Term& term : sum.terms()) {
        const Scalar exponent = term.exponent_of(root.base);
        is_square_root = is_square_root && (2 * exponent).is_integer();
        is_everywhere = is_everywhere && !exponent.is_integer();
        conjugate.add(term * Scalar(exponent.is_integer() ? 1 : -1));
      }
      if (is_square_root && !is_everywhere) {
        return conjugate;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

Rewrites rationalize_denominator(const Integrand& integrand) {
  for (const Factor& factor : integrand.factors) {
    const std::optional<Sum> conjugate = factor.base->is(Base::Type::sum) && is_pole(factor)
                                             ? conjugate_of(factor.base->sum())
                                             : std::nullopt;
    if (!conjugate) {
      continue;
    }
    Sum norm;
    const Sum product = factor.base->sum() * *conjugate;
    for (const Term& term : product.terms()) {
      norm += expand(term);
    }
    // Only a polynomial is sure to vanish nowhere but at single points.
    if (const std::optional<Polynomial> polynomial = as_polynomial(norm);
        polynomial && !polynomial->is_zero()) {
      Rewrite rewrite;
      rewrite.add_integral(integrand.polynomial,
                           product_without(integrand, factor.base) *
                               power(as_term(*polynomial) / as_term(*conjugate), factor.exponent));
      return alone(std::move(rewrite));
    }
  }
  return {};
}

Rewrites split_sum(const Integrand& integrand) {
  if (integrand.factors.size() != 1 || !integrand.factors[0].exponent.is_one() ||
      !integrand.factors[0].base->is(Base::Type::sum)) {
    return {};
  }
  const Sum& sum = integrand.factors[0].base->sum();
  Rewrites rewrites{termwise(integrand.polynomial, sum)};
  if (std::optional<Rewrite> joined = by_groups(integrand.polynomial, sum)) {
    rewrites.push_back(std::move(*joined));
  }
  return rewrites;
}

Rewrites multiply_out(const Integrand& integrand) {
  const bool has_sums = std::ranges::any_of(integrand.factors, [](const Factor& factor) {
    return is_whole_power(factor) && factor.base->is(Base::Type::sum);
  });
  if (!has_sums && std::ranges::all_of(integrand.factors, is_polynomial, &Factor::base)) {
    return {};
  }
  Sum expanded = Scalar(1);
  for (const Factor& factor : integrand.factors) {
    const Term term(factor.base, factor.exponent);
    expanded = expanded * (has_sums && is_polynomial(factor.base) ? Sum(term) : expand(term));
  }
  if (!has_sums) {
    expanded = expanded * as_sum(integrand.polynomial);
  }
  if (expanded.size() == 1 && !has_sums && integrand.polynomial.degree() == 0) {
    return {};
  }
  return alone(termwise(has_sums ? integrand.polynomial : Polynomial{1}, expanded));
}

Rewrites exact_derivative(const Integrand& integrand) {
  Integrand simple{integrand.polynomial, {}};
  Factors powers;
  for (const Factor& factor : integrand.factors) {
    (factor.exponent.is_one() && factor.base != variable_base() ? simple.factors : powers)
        .push_back(factor);
  }
  long degrees = 0;
  for (const Factor& factor : powers) {
    degrees += factor.base->degree();
  }
  if (degrees > max_degree_of_cofactor || powers.empty()) {
    return {};
  }
  // The cofactor has one degree less than the bases, which may count x among them or not.
  const long missing = degrees - 1 - rational_degree(simple, false);
  const bool has_variable = powers[0].base == variable_base();
  std::optional<Term> found;
  if (missing == 0 || (missing == -1 && !has_variable)) {
    if (missing != 0) {
      powers.insert(powers.begin(), {variable_base(), 0});
    }
    found = as_derivative(gathered(simple).polynomial, powers);
  } else if (has_variable && powers.size() > 1 && missing > 1 &&
             powers[0].exponent == missing - 1) {
    found = as_derivative(gathered(simple).polynomial.shifted(missing - 1),
                          {powers.begin() + 1, powers.end()});
  }
  Rewrites rewrites(found ? 1 : 0);
  if (found) {
    rewrites[0].add(*found);
  }
  return rewrites;
}

}  // namespace primitiva::integrator
