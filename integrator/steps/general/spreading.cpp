// Splits the algebraic factor of a transcendental integrand into powers of linear functions.
#include <algorithm>

#include "integrator/algebra/polynomials/roots.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

std::optional<Term> over_linear_poles(const Term& algebraic) {
  Term result = algebraic.coefficient();
  for (const Factor& factor : algebraic.factors()) {
    if (!is_pole(factor) || factor.base->degree() < 2) {
      result.multiply(factor.base, factor.exponent);
      continue;
    }
    const std::optional<std::vector<Scalar>> roots = roots_of(factor.base->polynomial());
    if (!roots) {
      return std::nullopt;
    }
    Term product = factor.base->polynomial().leading();
    for (const Scalar& root : *roots) {
      product *= as_term(Polynomial{-root, 1});
    }
    result *= power(product, factor.exponent);
  }
  return result;
}

Rewrites about_radical(const Integrand& algebraic, const Term& rest) {
  const Factor& radical = algebraic.factors[0];
  const Polynomial expansion = algebraic.polynomial.in_powers_of(radical.base->polynomial());
  Rewrite rewrite;
  for (long k = 0; k <= expansion.degree(); ++k) {
    rewrite.add_integral(rest * Term(radical.base, radical.exponent + k) * expansion[k]);
  }
  return alone(std::move(rewrite));
}

}  // namespace

Rewrites spread_algebraic_factor(const Integrand& integrand) {
  const auto [kernels, original] = separate(integrand, transcendental_families);
  if (std::ranges::any_of(original.factors(), [](const Factor& factor) {
        return is_whole_power(factor) && factor.base->is(Base::Type::sum);
      })) {
    return term_by_term(expand(original) * kernels);
  }
  const auto has_polynomial_base = [](const Factor& factor) { return is_polynomial(factor.base); };
  const std::optional<Term> algebraic = std::ranges::all_of(original.factors(), has_polynomial_base)
                                            ? over_linear_poles(original)
                                            : std::nullopt;
  if (!algebraic || algebraic->factors().empty() ||
      (algebraic->factors().size() == 1 && is_linear(algebraic->factors()[0].base))) {
    return {};
  }
  const Term rest = kernels * algebraic->constant_part();
  const Integrand factors{{1}, algebraic->variable_part().factors()};
  if (std::ranges::any_of(factors.factors, is_pole)) {
    return std::ranges::count_if(factors.factors, is_radical) == 0
               ? partial_fractions_times(factors, rest)
               : Rewrites();
  }
  const Integrand whole = gathered(factors);
  if (whole.factors.empty()) {
    return about_radical({whole.polynomial, {{variable_base(), 0}}}, rest);
  }
  return whole.factors.size() == 1 && is_linear(whole.factors[0].base) ? about_radical(whole, rest)
                                                                       : Rewrites();
}

}  // namespace primitiva::integrator
