// Steps that split a power of a product or of a reducible sum into powers of its factors.
#include <algorithm>

#include "integrator/algebra/polynomials/roots.h"
#include "integrator/algebra/terms/collect.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

constexpr long max_degree_of_numerator = 100;

const Base* radical_like(const Term& term, const Base* base) {
  const auto found = std::ranges::find_if(term.factors(), [base](const Factor& factor) {
    return factor.base->primitive == base->primitive && is_radical(factor);
  });
  return found == term.factors().end() ? nullptr : found->base;
}

// The part that is best made formal: a simple one that has no other power in the integrand.
const Factor* part_to_make_formal(const Factors& parts, const Term& rest) {
  const Factor* chosen = nullptr;
  int best = 0;
  for (const Factor& part : parts) {
    if (is_polynomial(part.base) && (part.exponent.is_one() || part.exponent == -1) &&
        radical_like(rest, part.base) == nullptr) {
      const int rank = 1 + static_cast<int>(part.exponent.is_one()) +
                       2 * static_cast<int>(rest.exponent_of(part.base).is_zero()) +
                       4 * static_cast<int>(part.base != variable_base());
      if (rank > best) {
        best = rank;
        chosen = &part;
      }
    }
  }
  return chosen;
}

// Where a power such as Sqrt[x^2]/x changes sign and the integrand is continuous, the answer jumps
// unless the inner antiderivative vanishes there.
std::optional<Scalar> point_of_sign_change(const Factors& parts, const Scalar& exponent,
                                           const Term& inner) {
  for (const auto& [base, multiplicity] : parts) {
    const Scalar order = inner.exponent_of(base);
    if (is_linear(base) && (multiplicity / 2).is_integer() &&
        !(multiplicity * exponent / 2).is_integer() && order.is_number() && order.content() > 0) {
      return -base->polynomial()[0] / base->polynomial()[1];
    }
  }
  return std::nullopt;
}

// Replaces the factor, whose base has the value `product`, by powers of the parts of that.
Rewrite split(const Integrand& integrand, const Factor& factor, const Term& product) {
  const Term rest = product_without(integrand, factor.base);
  Rewrite rewrite;
  if (factor.exponent.is_integer() || !product.has_variable()) {
    rewrite.add_integral(integrand.polynomial, rest * power(product, factor.exponent));
    return rewrite;
  }
  Scalar scale = to_scalar(product.constant_part());
  Factors parts = product.variable_part().factors();
  for (Factor& part : parts) {
    if (const Base* present =
            part.exponent.is_integer() ? radical_like(rest, part.base) : nullptr) {
      scale *= present->scale.pow(-part.exponent.content().to_count());
      part.base = present;
    }
  }
  const auto substitution = std::make_shared<Substitution>();
  const Factor* formal = part_to_make_formal(parts, rest);
  Term distributed;
  Factors meaning{{factor.base, formal != nullptr ? formal->exponent : 1}};
  for (const Factor& part : parts) {
    if (&part != formal) {
      distributed.multiply(part.base, part.exponent * factor.exponent);
      meaning.push_back({part.base, -part.exponent * meaning[0].exponent});
    }
  }
  Term multiplier;
  if (formal != nullptr) {
    const Polynomial value =
        scale.pow(formal->exponent.content().to_count()) * formal->base->polynomial();
    const bool is_pair = !factor.base->formal && meaning.size() == 2 &&
                         meaning[0].exponent.is_one() && meaning[1].exponent == -1;
    const Base* partner = is_pair ? meaning[1].base : nullptr;
    const Base* base = substitution->formal(value, std::move(meaning), partner);
    distributed.multiply(base, formal->exponent * factor.exponent);
  } else {
    multiplier = Term(factor.base, factor.exponent) / distributed;
  }
  const Term inner = rest * distributed;
  if (const std::optional<Scalar> point = point_of_sign_change(parts, factor.exponent, inner)) {
    substitution->vanish_at(*point);
  }
  rewrite.add_integral(multiplier, integrand.polynomial, inner, substitution);
  return rewrite;
}

// The power of a product such as (1 - x^2)*(1 + x^2), which parts on every branch.
std::optional<Term> as_two_powers(const Term& product, const Scalar& exponent) {
  const Factors& parts = product.factors();
  if (exponent.is_integer() || parts.size() != 2 || !parts[0].exponent.is_one() ||
      !parts[1].exponent.is_one() || parts[0].base->degree() < 2 || parts[1].base->degree() < 2) {
    return std::nullopt;
  }
  for (const long sign : {1, -1}) {
    const Polynomial u = Scalar(sign) * parts[0].base->polynomial();
    const Polynomial v = (sign * product.coefficient()) * parts[1].base->polynomial();
    const std::optional<Polynomial> inner_u = deflated(u, u.degree());
    const std::optional<Polynomial> inner_v = deflated(v, u.degree());
    if (inner_u && inner_v && inner_v->degree() == 1 && product_keeps_branch(*inner_u, *inner_v)) {
      return power(as_term(u), exponent) * power(as_term(v), exponent);
    }
  }
  return std::nullopt;
}

// As `split`, but the answer keeps a principal power in its factored form, which is shorter.
Rewrite refactor(const Integrand& integrand, const Factor& factor, const Term& product) {
  if (factor.base->formal) {
    return split(integrand, factor, product);
  }
  Rewrite rewrite;
  rewrite.add_integral(
      integrand.polynomial,
      product_without(integrand, factor.base) *
          as_two_powers(product, factor.exponent).value_or(power(product, factor.exponent)));
  return rewrite;
}

std::optional<Term> factored(const Base* base) {
  const PolynomialFactors found = factor(base->polynomial());
  if (found.factors.size() == 1 && found.factors[0].second == 1) {
    return std::nullopt;
  }
  Term product(found.constant);
  for (const auto& [part, multiplicity] : found.factors) {
    product *= as_term(part).pow(multiplicity);
  }
  return product;
}

Term over_square_root(const Polynomial& quadratic, const Scalar& discriminant) {
  const Scalar root = to_scalar(any_root(discriminant, 2));
  const Scalar slope = 2 * quadratic[2];
  return as_term(Polynomial{quadratic[1] - root, slope}) *
         as_term(Polynomial{quadratic[1] + root, slope}) * (2 * slope).inverse();
}

Scalar discriminant_of(const Polynomial& quadratic) {
  return quadratic[1] * quadratic[1] - 4 * quadratic[0] * quadratic[2];
}

// The base as a product, if it has a repeated root or one that another factor has too.
std::optional<Term> at_shared_roots(const Integrand& integrand, const Factor& factor) {
  const Polynomial& polynomial = factor.base->polynomial();
  if (polynomial.order() > 0 &&
      (!is_radical(factor) || polynomial.order() > 1 || step_of(polynomial.shifted(-1)) > 2)) {
    return as_term(polynomial.shifted(-polynomial.order())) *
           Term(variable_base(), polynomial.order());
  }
  const auto split_off = [&](const Polynomial& part) {
    return as_term(part) * as_term(divide(polynomial, part).quotient);
  };
  const bool is_binomial = polynomial.term_count() == 2 && polynomial.order() == 0;
  if (const Polynomial repeated =
          is_binomial ? Polynomial() : gcd(polynomial, polynomial.derivative());
      repeated.degree() > 0) {
    return polynomial.degree() == 2 ? over_square_root(polynomial, 0)
                                    : factored(factor.base).value_or(split_off(repeated));
  }
  for (const Factor& other : integrand.factors) {
    const bool matters = is_whole_power(other)
                             ? is_pole(factor) || (is_radical(factor) && polynomial.degree() == 2)
                             : true;
    const Polynomial shared = &other != &factor && is_polynomial(other.base) && matters
                                  ? gcd(polynomial, other.base->polynomial())
                                  : Polynomial();
    if (shared.degree() > 0 && shared.degree() < polynomial.degree()) {
      return split_off(shared);
    }
  }
  return std::nullopt;
}

// A nest of fractions as one numerator and one denominator.
std::optional<std::pair<Polynomial, Polynomial>> as_fraction(const Base* base) {
  if (!base->is(Base::Type::sum)) {
    return is_polynomial(base) ? std::optional(std::pair(base->polynomial(), Polynomial{1}))
                               : std::nullopt;
  }
  std::pair<Polynomial, Polynomial> result{{}, {1}};
  for (const Term& term : base->sum().terms()) {
    Polynomial above{term.coefficient()};
    Polynomial below{1};
    for (const auto& [inner, exponent] : term.factors()) {
      const auto part = exponent.is_integer() ? as_fraction(inner) : std::nullopt;
      if (!part) {
        return std::nullopt;
      }
      const long count = exponent.content().to_count();
      above = above * (count > 0 ? part->first : part->second).pow(std::abs(count));
      below = below * (count > 0 ? part->second : part->first).pow(std::abs(count));
    }
    const Polynomial shared = gcd(below, result.second);
    const Polynomial missing = divide(below, shared).quotient;
    result = {result.first * missing + above * divide(result.second, shared).quotient,
              result.second * missing};
  }
  return result;
}

template <class Find>
Rewrites refactor_first(const Integrand& integrand, Find find_product) {
  for (const Factor& factor : integrand.factors) {
    if (const std::optional<Term> product =
            factor.base->degree() > 1 ? find_product(factor) : std::nullopt) {
      return alone(refactor(integrand, factor, *product));
    }
  }
  return {};
}

}  // namespace

Rewrites split_power_of_product(const Integrand& integrand) {
  const auto is_product = [](const Factor& factor) {
    return factor.base->is(Base::Type::product) && is_algebraic(factor.base);
  };
  const Factor& factor = *std::ranges::find_if(integrand.factors, is_product);
  return alone(split(integrand, factor, factor.base->product()));
}

Rewrites expand_radicand(const Integrand& integrand) {
  for (const Factor& factor : integrand.factors) {
    const auto polynomial = factor.base->is(Base::Type::product) && is_radical(factor)
                                ? as_polynomial(factor.base->product())
                                : std::nullopt;
    if (polynomial && polynomial->degree() == 4 && !factor.base->holds_formal &&
        !have_common_root(*polynomial, polynomial->derivative())) {
      // The whole part of the exponent stands on the factors of the product.
      const Term& product = factor.base->product();
      const Term rest = product_without(integrand, factor.base);
      const Scalar whole = rest.exponent_of(product.factors().back().base).integer_part();
      return rewritten({}, as_term(integrand.polynomial) * rest * power(product, -whole) *
                               power(as_term(*polynomial), factor.exponent + whole));
    }
  }
  return {};
}

Rewrites separate_roots(const Integrand& integrand) {
  return refactor_first(integrand,
                        [&](const Factor& factor) { return at_shared_roots(integrand, factor); });
}

Rewrites factor_whole_powers(const Integrand& integrand) {
  const bool is_polynomial = std::ranges::all_of(integrand.factors, is_whole_power);
  return refactor_first(integrand, [&](const Factor& factor) {
    return is_pole(factor) || (is_polynomial && !factor.exponent.is_one()) ? factored(factor.base)
                                                                           : std::nullopt;
  });
}

Rewrites factor_radicands(const Integrand& integrand) {
  return refactor_first(integrand, [](const Factor& factor) {
    return is_radical(factor) ? factored(factor.base) : std::nullopt;
  });
}

Rewrites split_real_pole(const Integrand& integrand) {
  return refactor_first(integrand, [](const Factor& factor) -> std::optional<Term> {
    const Polynomial& polynomial = factor.base->polynomial();
    if (!is_pole(factor) || polynomial.degree() != 2 ||
        sign_of(discriminant_of(polynomial).factored()).value < 0) {
      return std::nullopt;
    }
    return over_square_root(polynomial, discriminant_of(polynomial));
  });
}

Rewrites split_definite_trinomial(const Integrand& integrand) {
  return refactor_first(integrand, [](const Factor& pole) -> std::optional<Term> {
    const long step = pole.base->degree() / 4;
    const auto q =
        is_pole(pole) && step > 0 ? deflated(pole.base->polynomial(), 2 * step) : std::nullopt;
    if (!q || q->degree() != 2 || q->term_count() != 3) {
      return std::nullopt;
    }
    if (const std::optional<Term> product = factored(pole.base)) {
      return product;
    }
    // With z = x^step, the factors are z^2 + r*z + k and z^2 - r*z + k.
    const Term root = any_root((*q)[0] / (*q)[2], 2);
    if (!root.factors().empty()) {
      return std::nullopt;
    }
    const Scalar middle = (*q)[1] / (*q)[2];
    const Scalar k = root.coefficient() *
                     (sign_of((2 * root.coefficient() - middle).factored()).value > 0 ? 1 : -1);
    const Scalar r = to_scalar(any_root(2 * k - middle, 2));
    const auto with_middle = [&](const Scalar& value) {
      return as_term(Polynomial{k} + Polynomial::monomial(value, step) +
                     Polynomial::monomial(1, 2 * step));
    };
    return with_middle(r) * with_middle(-r) * (*q)[2];
  });
}

Rewrites split_pole_at_roots(const Integrand& integrand) {
  return refactor_first(integrand, [](const Factor& pole) -> std::optional<Term> {
    const auto roots = is_pole(pole) ? roots_of(pole.base->polynomial()) : std::nullopt;
    if (!roots) {
      return std::nullopt;
    }
    Term product = pole.base->polynomial().leading();
    for (const Scalar& root : *roots) {
      product *= as_term(Polynomial{-root, 1});
    }
    return product;
  });
}

Rewrites split_quadratic(const Integrand& integrand) {
  // A pole goes first, since a quadratic under a root often has rules of its own.
  for (const auto test : {is_pole, is_radical}) {
    for (const Factor& factor : integrand.factors) {
      if (const Polynomial& polynomial = factor.base->polynomial();
          polynomial.degree() == 2 && test(factor)) {
        return {
            split(integrand, factor, over_square_root(polynomial, discriminant_of(polynomial)))};
      }
    }
  }
  return {};
}

Rewrites common_denominator(const Integrand& integrand) {
  for (const Factor& factor : integrand.factors) {
    if (!is_algebraic(factor.base)) {
      continue;
    }
    if (const auto fraction =
            factor.base->is(Base::Type::sum) ? as_fraction(factor.base) : std::nullopt) {
      return alone(split(integrand, factor, as_term(fraction->first) / as_term(fraction->second)));
    }
    if (!factor.base->is(Base::Type::sum) || group_by_radicals(factor.base->sum()).size() != 1) {
      continue;
    }
    const std::optional<Collected> collected =
        collect(factor.base->sum().terms(), max_degree_of_numerator);
    if (!collected) {
      continue;
    }
    const bool descends = collected->step.is_number() && collected->step.content() < 0;
    const Scalar lowest = descends ? collected->step * collected->polynomial.degree() : 0;
    Sum numerator;
    for (long k = 0; k <= collected->polynomial.degree(); ++k) {
      numerator.add(Term(variable_base(), k * collected->step - lowest) * collected->polynomial[k]);
    }
    const Term common = collected->common * Term(variable_base(), lowest);
    if (common.has_variable()) {
      return alone(split(integrand, factor, common * as_term(numerator)));
    }
  }
  return {};
}

}  // namespace primitiva::integrator
