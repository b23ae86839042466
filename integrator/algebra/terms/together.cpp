#include "integrator/algebra/terms/together.h"

#include <algorithm>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"

namespace primitiva::integrator {
namespace {

// A whole power of a primitive base counts as a power of each of its multiples.
Scalar exponent_like(const Term& term, const Base* base) {
  const Scalar own = term.exponent_of(base);
  const Scalar whole = own.is_zero() ? term.exponent_of(base->primitive) : own;
  return whole.is_integer() ? whole : own;
}

// The bases of the terms, with one radical standing for all that share its primitive base.
std::vector<const Base*> columns_of(const std::vector<Term>& terms) {
  std::vector<const Base*> columns;
  for (const Term& term : terms) {
    Budget::current().tick(columns.size());
    for (const auto& [base, exponent] : term.factors()) {
      const auto like = std::ranges::find(columns, base->primitive, &Base::primitive);
      if (like != columns.end()) {
        *like = exponent.is_integer() ? *like : base;
      } else if (base->has_variable) {
        columns.push_back(base);
      }
    }
  }
  return columns;
}

Term lowest_powers(const std::vector<Term>& terms) {
  Term common;
  for (const Base* base : columns_of(terms)) {
    Budget::current().tick(terms.size());
    Scalar lowest = exponent_like(terms[0], base);
    bool is_comparable = true;
    Rational pole = 0;
    for (const Term& term : terms) {
      const Scalar exponent = exponent_like(term, base);
      const Scalar gap = exponent - lowest;
      is_comparable = is_comparable && gap.is_number();
      lowest = gap.is_number() && gap.content() < 0 ? exponent : lowest;
      pole = exponent.is_integer() ? std::min(pole, exponent.content()) : pole;
    }
    common.multiply(base, is_comparable ? lowest : pole);
  }
  return common;
}

// Divides out the polynomial bases that `common` has below the line or under a root.
Term cancelled(Term common, Polynomial numerator) {
  const long order = numerator.order();
  numerator = numerator.shifted(-order);
  common.multiply(variable_base(), order);
  for (const auto& [base, exponent] : Factors(common.factors())) {
    while (is_polynomial(base) && base->primitive != variable_base() &&
           !exponent.is_positive_integer() && numerator.degree() >= base->degree()) {
      std::optional<Polynomial> quotient = exact_quotient(numerator, base->polynomial());
      if (!quotient) {
        break;
      }
      numerator = std::move(*quotient);
      common.multiply(base, 1);
    }
  }
  return common * as_term(numerator);
}

bool is_flat(const Sum& sum) {
  const auto is_plain_power = [](const Factor& factor) {
    return (is_kernel(factor.base) || factor.base == variable_base()) &&
           factor.exponent.is_positive_integer();
  };
  return std::ranges::any_of(sum.terms(), [](const Term& term) { return !term.has_variable(); }) &&
         std::ranges::all_of(sum.terms(), [&](const Term& term) {
           return std::ranges::all_of(term.factors(), is_plain_power);
         });
}

// Powers of polynomials, kept pairwise coprime.
class CoprimePowers {
 public:
  void multiply(const Polynomial& polynomial, const Scalar& exponent);
  /// Takes radicals of products apart. Fails at any other radical that is not of a polynomial.
  bool multiply_apart(const Term& term, const Scalar& exponent);
  /// Empty unless every exponent is an integer.
  [[nodiscard]] std::optional<Term> product() const;

 private:
  std::vector<std::pair<Polynomial, Scalar>> powers_;
  Scalar constant_ = 1;
};

void CoprimePowers::multiply(const Polynomial& polynomial, const Scalar& exponent) {
  if (polynomial.degree() == 0) {
    constant_ *= exponent.is_integer() ? polynomial[0].pow(exponent.content().to_count()) : 1;
    return;
  }
  for (auto known = powers_.begin(); known != powers_.end(); ++known) {
    if (const Polynomial shared = gcd(known->first, polynomial); shared.degree() > 0) {
      const auto [other, other_exponent] = std::move(*known);
      powers_.erase(known);
      const Polynomial common = shared.degree() == other.degree() ? other : shared;
      multiply(common, exponent + other_exponent);
      multiply(divide(other, common).quotient, other_exponent);
      multiply(divide(polynomial, common).quotient, exponent);
      return;
    }
  }
  if (!exponent.is_zero()) {
    powers_.emplace_back(polynomial, exponent);
  }
}

bool CoprimePowers::multiply_apart(const Term& term, const Scalar& exponent) {
  return std::ranges::all_of(term.factors(), [&](const Factor& factor) {
    if (is_polynomial(factor.base)) {
      multiply(factor.base->primitive->polynomial(), factor.exponent * exponent);
    }
    if (is_polynomial(factor.base) || !factor.base->has_variable) {
      return true;
    }
    const Term parts = together(value_of(factor.base));
    return parts.exponent_of(factor.base->primitive).is_zero() &&
           multiply_apart(parts, factor.exponent * exponent);
  });
}

std::optional<Term> CoprimePowers::product() const {
  Term result(constant_);
  for (const auto& [polynomial, exponent] : powers_) {
    if (!exponent.is_integer()) {
      return std::nullopt;
    }
    result *= power(as_term(polynomial), exponent);
  }
  return result;
}

Term product_of_irreducibles(const Polynomial& polynomial) {
  if (polynomial.degree() == 1) {
    return as_term(polynomial);
  }
  const PolynomialFactors found = factor(polynomial);
  Term result = found.constant;
  for (const auto& [part, multiplicity] : found.factors) {
    result *= as_term(part).pow(multiplicity);
  }
  return result;
}

}  // namespace

Term in_lowest_terms(const Term& value) {
  CoprimePowers powers;
  Term rest = value.coefficient();
  for (const auto& [base, exponent] : value.factors()) {
    if (is_polynomial(base) && exponent.is_integer()) {
      powers.multiply(base->polynomial(), exponent);
    } else {
      rest.multiply(base, exponent);
    }
  }
  return rest * powers.product().value();
}

std::optional<Term> rational_multiple(const Term& value) {
  CoprimePowers powers;
  const std::optional<Term> product =
      powers.multiply_apart(value, 1) ? powers.product() : std::nullopt;
  return product ? std::optional(product->variable_part()) : std::nullopt;
}

Sum expand_fully(const Term& value) {
  Term roots;
  Term whole = value.coefficient();
  for (const auto& [base, exponent] : value.factors()) {
    const bool is_sum = (is_polynomial(base) || base->is(Base::Type::sum)) &&
                        base->primitive != variable_base() && !is_kernel(base->primitive);
    const Rational count = is_sum && exponent.is_number() && exponent.content() > 0
                               ? exponent.content().floor()
                               : Rational(0);
    whole.multiply(base, count);
    roots.multiply(base, exponent - count);
  }
  return expand(whole) * roots;
}

Term together(const Term& value) {
  Term result = value.coefficient();
  for (const auto& [base, exponent] : value.factors()) {
    if (base->is(Base::Type::sum) && base->has_variable && exponent.is_integer() &&
        !is_flat(base->sum())) {
      result *= power(together(base->sum()), exponent);
    } else {
      result.multiply(base, exponent);
    }
  }
  return result;
}

Term together(const Sum& value) {
  if (value.size() <= 1) {
    return together(as_term(value));
  }
  std::vector<Term> terms;
  terms.reserve(value.size());
  for (const Term& term : value.terms()) {
    terms.push_back(together(term));
  }
  const Term common = lowest_powers(terms);
  const Term inverse = common.pow(-1);
  Sum rest;
  for (const Term& term : terms) {
    rest += expand_fully(term * inverse);
  }
  if (rest.size() <= 1) {
    return common * as_term(rest);
  }
  rest = with_scalar_coefficients(rest);
  if (std::optional<Polynomial> numerator = as_polynomial(rest)) {
    return numerator->is_zero() ? Term(0) : cancelled(common, std::move(*numerator));
  }
  // Terms may have cancelled, and left a common factor.
  const Term more = rest.size() > 1 ? lowest_powers(rest.terms()) : Term();
  return common * more * as_term(rest * more.pow(-1));
}

Term in_irreducibles(const Term& term) {
  Term result = to_scalar(term.constant_part());
  const Term varying = term.variable_part();
  for (const auto& [base, exponent] : varying.factors()) {
    std::optional<Term>& known = BaseTable::current().irreducibles_of(base);
    if (!known) {
      known = product_of_irreducibles(base->polynomial());
    }
    result *= known->pow(exponent.content().to_count());
  }
  return result;
}

}  // namespace primitiva::integrator
