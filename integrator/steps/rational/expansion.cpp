// Steps that expand the rational part of an integrand in powers of linear bases.
#include <algorithm>
#include <functional>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

constexpr long max_degree_about_origin = 3;

// Adds the integral of coefficient * base^exponent * rest, finished where there is no rest.
void add_power(Rewrite& rewrite, const Scalar& coefficient, const Base* base,
               const Scalar& exponent, const Term& rest) {
  if (coefficient.is_zero()) {
    return;
  }
  const Scalar slope = base->polynomial()[1];
  if (!rest.factors().empty()) {
    rewrite.add_integral(Term(base, exponent) * rest * coefficient);
  } else if (exponent == -1) {
    rewrite.add(apply_function("Log", {Term(base, 1)}) * (coefficient / slope));
  } else {
    rewrite.add(Term(base, exponent + 1) * (coefficient / (slope * (exponent + 1))));
  }
}

Polynomial reversed(const Polynomial& polynomial) {
  return Polynomial(
      std::vector(polynomial.coefficients().rbegin(), polynomial.coefficients().rend()));
}

// The series in powers of `centre`, or of its inverse, of the polynomial and the chosen factors.
template <class Test>
Polynomial series(const Integrand& integrand, const Base* centre, long max_degree, bool at_infinity,
                  Test is_chosen) {
  const auto recentred = [&](const Polynomial& polynomial) {
    if (centre == variable_base()) {
      return at_infinity ? reversed(polynomial) : polynomial;
    }
    return at_infinity ? reversed(polynomial.in_powers_of(centre->polynomial()))
                       : polynomial.in_powers_of(centre->polynomial(), max_degree);
  };
  Polynomial result = recentred(integrand.polynomial);
  for (const Factor& factor : integrand.factors) {
    if (is_chosen(factor)) {
      const Polynomial power = power_series(recentred(factor.base->polynomial()),
                                            factor.exponent.content().to_count(), max_degree);
      result = truncated_product(result, power, max_degree);
    }
  }
  return result;
}

Rewrite expand_about(const Integrand& integrand, const Factor& centre) {
  const auto expands = [&](const Factor& factor) {
    return is_whole_power(factor) && factor.base != centre.base;
  };
  Term rest;
  for (const Factor& factor : integrand.factors) {
    if (!is_whole_power(factor) && factor.base != centre.base) {
      rest.multiply(factor.base, factor.exponent);
    }
  }
  Integrand expanding{integrand.polynomial, {}};
  std::ranges::copy_if(integrand.factors, std::back_inserter(expanding.factors), expands);
  const Polynomial expansion =
      series(expanding, centre.base, rational_degree(expanding, false), false, expands);
  Rewrite rewrite;
  for (long k = 0; k <= expansion.degree(); ++k) {
    add_power(rewrite, expansion[k], centre.base, centre.exponent + k, rest);
  }
  return rewrite;
}

bool has_only_numbers(const Integrand& integrand) {
  return std::ranges::all_of(
      integrand.factors, [](const Factor& factor) { return has_number_coefficients(factor.base); });
}

// The numerator over a simple pole of higher degree.
std::optional<Polynomial> residue_at(const Integrand& integrand, const Base* pole) {
  const auto reduced_power = [pole](const Polynomial& base, long count) {
    return divide(divide(base, pole->polynomial()).remainder.pow(count), pole->polynomial())
        .remainder;
  };
  std::optional<Polynomial> result = divide(integrand.polynomial, pole->polynomial()).remainder;
  for (const Factor& factor : integrand.factors) {
    if (is_radical(factor) || factor.base == pole || !result) {
      continue;
    }
    const std::optional<Polynomial> base =
        is_pole(factor) ? divide_modulo({1}, factor.base->polynomial(), pole->polynomial())
                        : factor.base->polynomial();
    if (!base) {
      return std::nullopt;
    }
    result = divide(*result * reduced_power(*base, factor.exponent.content().abs().to_count()),
                    pole->polynomial())
                 .remainder;
  }
  return result;
}

std::optional<Rewrite> principal_parts(const Integrand& integrand, const Term& radicals) {
  Rewrite rewrite;
  for (const Factor& pole : integrand.factors) {
    if (is_pole(pole) && !is_linear(pole.base)) {
      const std::optional<Polynomial> residue =
          pole.exponent == -1 ? residue_at(integrand, pole.base) : std::nullopt;
      if (!residue) {
        return std::nullopt;
      }
      rewrite.add_integral(*residue, Term(pole.base, -1) * radicals);
    } else if (is_pole(pole)) {
      const auto is_other = [&](const Factor& factor) {
        return !is_radical(factor) && factor.base != pole.base;
      };
      if (std::ranges::any_of(integrand.factors, [&](const Factor& factor) {
            return is_pole(factor) && is_other(factor) && !is_linear(factor.base) &&
                   have_common_root(factor.base->polynomial(), pole.base->polynomial());
          })) {
        return std::nullopt;
      }
      const long order = -pole.exponent.content().to_count();
      const Polynomial expansion = series(integrand, pole.base, order - 1, false, is_other);
      for (long k = 0; k < order; ++k) {
        add_power(rewrite, expansion[k], pole.base, k - order, radicals);
      }
    }
  }
  return rewrite;
}

// The bases in whose powers the polynomial part of a rational function may be shortest.
std::vector<const Base*> centres_for_quotient(const Integrand& integrand, long degree) {
  std::vector<const Base*> centres{variable_base()};
  if (degree < 1 || has_only_numbers(integrand)) {
    return centres;
  }
  const auto pole = std::ranges::find_if(integrand.factors, is_pole);
  if (std::ranges::count_if(integrand.factors, is_pole) == 1 && is_linear(pole->base) &&
      pole->base != variable_base()) {
    // Beyond a few terms, powers of the variable bring long sums as coefficients.
    centres.resize(degree > max_degree_about_origin ? 0 : 1);
    centres.push_back(pole->base);
  }
  const Factor* highest = highest_whole_power(integrand);
  if (highest != nullptr && highest->base != variable_base() && pole->base != variable_base() &&
      !highest->exponent.is_one()) {
    centres.push_back(highest->base);
  }
  return centres;
}

}  // namespace

Rewrites expand_in_variable(const Integrand& integrand) {
  const Scalar exponent = product_of(integrand.factors).exponent_of(variable_base());
  return alone(expand_about(integrand, {variable_base(), exponent}));
}

Rewrites expand_about_base(const Integrand& integrand) {
  Rewrites rewrites;
  const long degree = rational_degree(integrand, false);
  if (std::ranges::all_of(integrand.factors, is_whole_power)) {
    const Factor* highest = highest_whole_power(integrand);
    // Expanding in the variable is the shorter way unless one power has much of the degree.
    if (highest != nullptr && highest->base != variable_base() &&
        4 * highest->exponent.content() >= degree) {
      rewrites.push_back(expand_about(integrand, *highest));
      const bool has_short_coefficients = has_only_numbers(integrand) ||
                                          degree <= 2 * max_degree_about_origin ||
                                          integrand.factors[0].base == variable_base();
      if (3 * highest->exponent.content() <= 2 * degree + 2 && has_short_coefficients) {
        rewrites.push_back(std::move(expand_in_variable(integrand)[0]));
      }
    }
    return rewrites;
  }
  for (const Factor& factor : integrand.factors) {
    if (is_radical(factor) && is_linear(factor.base) && degree > 0) {
      rewrites.push_back(expand_about(integrand, factor));
    }
  }
  return rewrites;
}

Rewrites partial_fractions(const Integrand& integrand) {
  return partial_fractions_times(integrand, {});
}

Rewrites partial_fractions_times(const Integrand& integrand, const Term& other_factors) {
  const long degree = rational_degree(integrand, true);
  const auto poles = std::ranges::count_if(integrand.factors, is_pole);
  Term radicals = other_factors;
  for (const Factor& factor : integrand.factors) {
    if (is_radical(factor)) {
      radicals.multiply(factor.base, factor.exponent);
    }
  }
  std::optional<Rewrite> fractions = principal_parts(integrand, radicals);
  if (!fractions || (poles == 1 && degree < 0 && fractions->pending().size() == 1 &&
                     fractions->pending()[0].integrand == integrand)) {
    return {};
  }
  if (degree < 0) {
    return alone(std::move(*fractions));
  }
  Rewrites rewrites;
  for (const Base* centre : radicals.factors().empty() ? centres_for_quotient(integrand, degree)
                                                       : std::vector{variable_base()}) {
    const Polynomial descending = series(integrand, centre, degree, true, std::not_fn(is_radical));
    std::vector<Scalar> quotient;
    for (long k = 0; k <= degree; ++k) {
      quotient.push_back(descending[degree - k]);
    }
    Rewrite& rewrite = rewrites.emplace_back(*fractions);
    if (!radicals.factors().empty()) {
      rewrite.add_integral(Polynomial(std::move(quotient)), radicals);
      break;
    }
    rewrite.add(Term(variable_base(), 1) * quotient[0]);
    for (long k = 1; k <= degree; ++k) {
      add_power(rewrite, quotient[k], centre, k, {});
    }
  }
  return rewrites;
}

}  // namespace primitiva::integrator
