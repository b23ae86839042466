#include "integrator/steps/exponents.h"

#include <algorithm>
#include <array>

namespace primitiva::integrator {

Scalar total_degree(const Integrand& integrand) {
  Scalar degree = integrand.polynomial.degree();
  for (const auto& [base, exponent] : integrand.factors) {
    degree += exponent * std::max(base->degree(), 0L);
  }
  return degree;
}

long rational_degree(const Integrand& integrand, bool with_poles) {
  Rational degree = integrand.polynomial.degree();
  for (const Factor& factor : integrand.factors) {
    if (is_polynomial(factor.base) && (is_whole_power(factor) || (with_poles && is_pole(factor)))) {
      degree = degree + factor.exponent.content() * factor.base->degree();
    }
  }
  return degree.to_count();
}

// The exponents at the two roots and at infinity decide the genus of the curve.
bool has_closed_form(const Scalar& m, const Scalar& n) {
  if (!m.is_number() || !n.is_number()) {
    return false;
  }
  using Orders = std::array<Rational, 3>;
  Orders orders{m.content().denominator(), n.content().denominator(),
                (m + n).content().denominator()};
  std::ranges::sort(orders, std::less<>());
  return orders[0].is_one() || orders == Orders{2, 3, 6} || orders == Orders{2, 4, 4} ||
         orders == Orders{3, 3, 3};
}

bool reduces_to_closed_forms(const Integrand& integrand) {
  constexpr long most_square_roots = 4;
  ShortVector<Scalar, most_square_roots> exponents;
  for (const Factor& factor : integrand.factors) {
    if (is_radical(factor)) {
      if (!factor.exponent.is_number() || !is_polynomial(factor.base)) {
        return false;
      }
      exponents.resize(exponents.size() + factor.base->degree(), factor.exponent);
    }
  }
  if (exponents.size() <= 2) {
    return exponents.size() == 1 ||
           (exponents.size() == 2 && has_closed_form(exponents[0], exponents[1]));
  }
  return exponents.size() <= most_square_roots &&
         std::ranges::all_of(exponents,
                             [](const Scalar& exponent) { return (2 * exponent).is_integer(); });
}

const Factor* highest_whole_power(const Integrand& integrand) {
  const Factor* highest = nullptr;
  for (const Factor& factor : integrand.factors) {
    if (is_linear(factor.base) && is_whole_power(factor) &&
        (highest == nullptr || factor.exponent.content() > highest->exponent.content())) {
      highest = &factor;
    }
  }
  return highest;
}

Integrand gathered(const Integrand& integrand) {
  Integrand result{integrand.polynomial, {}};
  for (const Factor& factor : integrand.factors) {
    if (is_whole_power(factor) && is_polynomial(factor.base)) {
      result.polynomial =
          result.polynomial * factor.base->polynomial().pow(factor.exponent.content().to_count());
    } else {
      result.factors.push_back(factor);
    }
  }
  return result;
}

Term product_without(const Integrand& integrand, const Base* base) {
  Term result;
  for (const Factor& factor : integrand.factors) {
    if (factor.base != base) {
      result.multiply(factor.base, factor.exponent);
    }
  }
  return result;
}

}  // namespace primitiva::integrator
