#include "integrator/steps/integrand.h"

#include <algorithm>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"

namespace primitiva::integrator {
namespace {

bool hides_polynomial(const Base* base) {
  return base->is(Base::Type::sum) &&
         std::ranges::any_of(base->sum().terms(), [](const Term& term) {
           return !term.constant_part().factors().empty();
         });
}

}  // namespace

Term product_of(const Factors& factors) {
  Term result;
  for (const auto& [base, exponent] : factors) {
    result.multiply(base, exponent);
  }
  return result;
}

Term as_term(const Integrand& integrand) {
  return as_term(integrand.polynomial) * product_of(integrand.factors);
}

void Rewrite::add_integral(const Sum& multiplier, Polynomial polynomial, const Term& product,
                           std::shared_ptr<const Substitution> substitution) {
  if (polynomial.is_zero() || product.coefficient().is_zero() || multiplier.is_zero()) {
    return;
  }
  Term plain = product;
  for (const Factor& factor : product.factors()) {
    if (factor.base->has_variable && hides_polynomial(factor.base)) {
      plain.multiply(factor.base, -factor.exponent);
      plain *= power(with_scalar_coefficients(factor.base->sum()), factor.exponent);
    }
  }
  Term constant = plain.constant_part();
  if (polynomial.degree() == 0) {
    constant *= polynomial[0];
    polynomial = {1};
  }
  Pending part{multiplier * constant,
               {std::move(polynomial), plain.variable_part().factors()},
               std::move(substitution)};
  Budget::current().tick(pending_.size());
  const auto same = std::ranges::find_if(pending_, [&](const Pending& other) {
    return other.substitution == part.substitution && other.integrand == part.integrand;
  });
  if (same == pending_.end()) {
    pending_.push_back(std::move(part));
  } else if ((same->multiplier += part.multiplier).is_zero()) {
    pending_.erase(same);
  }
}

Rewrites finished(const Sum& antiderivative) {
  Rewrites rewrites(1);
  rewrites[0].add(antiderivative);
  return rewrites;
}

Rewrites rewritten(const Term& multiplier, const Term& inner,
                   std::shared_ptr<const Substitution> substitution) {
  Rewrites rewrites(1);
  rewrites[0].add_integral(multiplier, {1}, inner, std::move(substitution));
  return rewrites;
}

Rewrites term_by_term(const Sum& terms) {
  Rewrites rewrites(1);
  for (const Term& term : terms.terms()) {
    rewrites[0].add_integral(term);
  }
  return rewrites;
}

Separated separate(const Integrand& integrand, Families chosen) {
  Separated parts{{}, as_term(integrand.polynomial)};
  for (const auto& [base, exponent] : integrand.factors) {
    (base->families.any_of(chosen) ? parts.chosen : parts.rest).multiply(base, exponent);
  }
  return parts;
}

}  // namespace primitiva::integrator
