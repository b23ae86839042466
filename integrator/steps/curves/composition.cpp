#include "integrator/steps/curves/composition.h"

#include <algorithm>

#include "integrator/algebra/scalars/residue.h"
#include "integrator/algebra/terms/power.h"

namespace primitiva::integrator {
namespace {

// The coefficients of first^k * second^(degree - k), read off modulo the first, which is no
// constant.
std::optional<std::vector<Scalar>> as_form(Polynomial rest, const Polynomial& first,
                                           const Polynomial& second, long degree) {
  std::vector<Scalar> coefficients;
  for (long k = degree; k >= 0; --k) {
    const Polynomial part = second.pow(k);
    const Polynomial unit = divide(part, first).remainder;
    const Polynomial remainder = divide(rest, first).remainder;
    if (unit.is_zero() || (!remainder.is_zero() && remainder.degree() != unit.degree())) {
      return std::nullopt;
    }
    coefficients.push_back(remainder.is_zero() ? 0 : tidied(remainder.leading() / unit.leading()));
    if (remainder != coefficients.back() * unit) {
      return std::nullopt;
    }
    rest = divide(rest - coefficients.back() * part, first).quotient;
  }
  return rest.is_zero() ? std::optional(std::move(coefficients)) : std::nullopt;
}

long degree_of_form(const Polynomial& polynomial, const Fraction& inner) {
  const long degree = std::max(inner.above.degree(), inner.below.degree());
  return (polynomial.degree() + degree - 1) / degree;
}

}  // namespace

std::optional<Polynomial> outer_polynomial(Polynomial polynomial, const Fraction& inner) {
  const long degree = degree_of_form(polynomial, inner);
  if (degree > 0 && !may_be_form(polynomial.coefficients(), inner.above.coefficients(),
                                 inner.below.coefficients(), degree)) {
    return std::nullopt;
  }
  const bool is_reversed =
      inner.below.degree() > 0 && (inner.above.degree() == 0 || inner.below.term_count() == 1);
  std::optional<std::vector<Scalar>> coefficients =
      is_reversed ? as_form(std::move(polynomial), inner.below, inner.above, degree)
                  : as_form(std::move(polynomial), inner.above, inner.below, degree);
  if (coefficients && is_reversed) {
    std::ranges::reverse(*coefficients);
  }
  return coefficients ? std::optional(Polynomial(std::move(*coefficients))) : std::nullopt;
}

std::optional<Term> outer_integrand(const Term& rational, const Term& inner) {
  // inner' is inner * wronskian/bases.
  Polynomial bases{1};
  Polynomial wronskian;
  Term own = inner.pow(-1);
  Term denominator;
  for (const auto& [base, exponent] : inner.factors()) {
    wronskian = wronskian * base->polynomial() + exponent * base->polynomial().derivative() * bases;
    bases = bases * base->polynomial();
    own.multiply(base, 1);
    denominator.multiply(base, exponent.content() < 0 ? -exponent : 0);
  }
  Term others = rational.coefficient();
  for (const auto& [base, exponent] : rational.factors()) {
    (inner.exponent_of(base).is_zero() ? others : own).multiply(base, exponent);
  }
  // The factors above the line that cancel.
  for (const auto& [base, exponent] : Factors(others.factors())) {
    for (Scalar left = exponent; left.content() > 0; left += -1) {
      const std::optional<Polynomial> quotient = exact_quotient(wronskian, base->polynomial());
      if (!quotient) {
        break;
      }
      wronskian = *quotient;
      others.multiply(base, -1);
    }
  }
  const Fraction fraction = as_quotient(inner);
  const Fraction rest = as_quotient(others);
  Term outer;
  for (const auto& [side, sign] :
       {std::pair(rest.above, 1L), std::pair(rest.below * wronskian, -1L)}) {
    const std::optional<Polynomial> form = outer_polynomial(side, fraction);
    if (!form) {
      return std::nullopt;
    }
    outer *= as_term(*form).pow(sign);
    own *= denominator.pow(sign * degree_of_form(side, fraction));
  }
  const Factor& first = inner.factors()[0];
  const Scalar count = own.exponent_of(first.base) / first.exponent;
  if (!count.is_integer()) {
    return std::nullopt;
  }
  own *= inner.pow(-count.content().to_count());
  return own.has_variable() ? std::nullopt
                            : std::optional(outer * own * Term(variable_base(), count));
}

}  // namespace primitiva::integrator
