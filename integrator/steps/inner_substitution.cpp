// Substitutions of a part of the integrand: u in f(u)*u', and the root of a linear function.
#include <algorithm>

#include "integrator/algebra/derivative.h"
#include "integrator/algebra/function.h"
#include "integrator/algebra/power.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

constexpr long max_degree_to_decompose = 60;

// Calls `visit` on each factor with the variable in it that stands inside the base.
template <class Visit>
void visit_inner_factors(const Base* base, const Visit& visit, int depth = 0) {
  // The written form of a polynomial can mention the polynomial itself.
  constexpr int max_nesting = 8;
  const auto visit_sum = [&](const Sum& sum) {
    for (const Term& term : sum.terms()) {
      for (const Factor& factor : term.factors()) {
        if (factor.base->has_variable && depth < max_nesting) {
          visit(factor);
          visit_inner_factors(factor.base, visit, depth + 1);
        }
      }
    }
  };
  visit_sum(is_polynomial(base) ? base->primitive->value : base->value);
  std::ranges::for_each(base->arguments, visit_sum);
}

// The polynomial Q with Q(inner) equal to `outer`, if there is one.
std::optional<Polynomial> decompose(Polynomial outer, const Polynomial& inner) {
  std::vector<Scalar> digits;
  if (inner.degree() < 1 || outer.degree() % inner.degree() != 0) {
    return outer.degree() == 0 ? std::optional(outer) : std::nullopt;
  }
  while (!outer.is_zero()) {
    Division division = divide(outer, inner);
    if (division.remainder.degree() > 0) {
      return std::nullopt;
    }
    digits.push_back(division.remainder[0]);
    outer = std::move(division.quotient);
  }
  return Polynomial(std::move(digits));
}

// The same value with the variable standing for `inner`, if no other x remains.
std::optional<Term> in_terms_of(const Term& term, const Base* inner);

std::optional<Sum> in_terms_of(const Sum& sum, const Base* inner) {
  Sum result;
  for (const Term& term : sum.terms()) {
    const std::optional<Term> part = in_terms_of(term, inner);
    if (!part) {
      return std::nullopt;
    }
    result.add(*part);
  }
  return result;
}

std::optional<Sum> in_terms_of(const Base* base, const Base* inner) {
  if (base->primitive == inner) {
    return Term(variable_base(), 1) * base->scale;
  }
  if (is_polynomial(base)) {
    const std::optional<Polynomial> outer = decompose(base->polynomial, inner->polynomial);
    return outer ? std::optional<Sum>(as_term(*outer)) : std::nullopt;
  }
  if (base->type != Base::Type::call) {
    return in_terms_of(base->value, inner);
  }
  std::vector<Sum> arguments;
  for (const Sum& argument : base->arguments) {
    const std::optional<Sum> replaced = in_terms_of(Sum(as_term(argument)), inner);
    if (!replaced) {
      return std::nullopt;
    }
    arguments.push_back(*replaced);
  }
  return apply_function(base->name, std::move(arguments));
}

std::optional<Term> in_terms_of(const Term& term, const Base* inner) {
  Term result(term.coefficient());
  Polynomial rest{1};
  for (const Factor& factor : term.factors()) {
    const auto& [base, exponent] = factor;
    if (!base->has_variable) {
      result.multiply(base, exponent);
    } else if (const std::optional<Sum> value =
                   base->formal ? std::nullopt : in_terms_of(base, inner)) {
      result *= power(*value, exponent);
    } else if (is_polynomial(base) && is_whole_power(factor) &&
               exponent.content() * base->polynomial.degree() <= max_degree_to_decompose) {
      rest = rest * base->polynomial.pow(exponent.content().to_count());
    } else {
      return std::nullopt;
    }
  }
  const std::optional<Polynomial> outer = decompose(rest, inner->polynomial);
  return outer ? std::optional(result * as_term(*outer)) : std::nullopt;
}

std::optional<Rewrite> substitute(const Term& integrand, const Base* inner) {
  const std::optional<Sum> derivative = derivative_of(inner);
  if (!derivative || derivative->is_zero()) {
    return std::nullopt;
  }
  const std::optional<Term> outer = in_terms_of(integrand / as_term(*derivative), inner);
  if (!outer) {
    return std::nullopt;
  }
  Rewrite rewrite;
  rewrite.add_integral(Scalar(1), {1}, *outer, std::make_shared<Substitution>(Term(inner, 1)));
  return rewrite;
}

Polynomial antiderivative_of(const Polynomial& polynomial) {
  std::vector<Scalar> coefficients{0};
  for (long k = 0; k <= polynomial.degree(); ++k) {
    coefficients.push_back(polynomial[k] / (k + 1));
  }
  return Polynomial(std::move(coefficients));
}

}  // namespace

Rewrites substitute_inner(const Integrand& integrand) {
  std::vector<const Base*> candidates;
  const auto offer = [&candidates](const Factor& factor) {
    const Base* base = factor.base->primitive;
    if (!is_linear(base) && base->type != Base::Type::product &&
        std::ranges::find(candidates, base) == candidates.end()) {
      candidates.push_back(base);
    }
  };
  for (const Factor& factor : integrand.factors) {
    visit_inner_factors(factor.base, offer);
  }
  for (const Factor& factor : integrand.factors) {
    const long degree = factor.base->polynomial.degree();
    const auto is_composite = [degree](const Factor& other) {
      return other.base->polynomial.degree() > degree + 1 &&
             other.base->polynomial.degree() % (degree + 1) == 0;
    };
    if (degree < 0) {
      offer(factor);
    } else if (factor.exponent.is_one() && factor.base != variable_base() &&
               std::ranges::any_of(integrand.factors, is_composite)) {
      offer({polynomial_base(antiderivative_of(factor.base->polynomial)), 1});
    }
  }
  for (const Base* inner : candidates) {
    if (std::optional<Rewrite> rewrite = substitute(as_term(integrand), inner)) {
      return {std::move(*rewrite)};
    }
  }
  return {};
}

Rewrites substitute_root(const Integrand& integrand) {
  const Base* radicand = nullptr;
  Rational step = 1;
  const auto note = [&](const Factor& factor) {
    if (is_linear(factor.base) && !factor.exponent.is_integer() &&
        (radicand == nullptr || radicand == factor.base)) {
      radicand = factor.base;
      step = factor.exponent.is_number() ? gcd(step, factor.exponent.content()) : step;
    }
  };
  for (const Factor& factor : integrand.factors) {
    visit_inner_factors(factor.base, note);
  }
  const auto is_formal = [](const Factor& factor) { return factor.base->formal; };
  if (radicand == nullptr || std::ranges::any_of(integrand.factors, is_formal) ||
      (radicand == variable_base() && step.is_one())) {
    return {};
  }
  const long order = step.inverse().to_count();
  const Polynomial variable =
      radicand->polynomial[1].inverse() *
      (Polynomial::monomial(1, order) - Polynomial{radicand->polynomial[0]});
  Substitution forward(as_sum(variable));
  forward.principal(radicand->polynomial, {{variable_base(), order}});
  Rewrite rewrite;
  rewrite.add_integral(Scalar(1), {1},
                       forward.undo(as_term(integrand)) * as_term(variable.derivative()),
                       std::make_shared<Substitution>(Term(radicand, step)));
  return {std::move(rewrite)};
}

}  // namespace primitiva::integrator
