// Substitutions of a part of the integrand: u in f(u)*u', and the root of a linear function.
#include <algorithm>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/derivative.h"
#include "integrator/algebra/kernels/transport.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/together.h"
#include "integrator/algebra/terms/traversal.h"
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
  const auto enter = [&](const Factor& factor) {
    if (factor.base->has_variable && depth < max_nesting) {
      visit(factor);
      visit_inner_factors(factor.base, visit, depth + 1);
    }
  };
  for_each_part(base, enter);
  if (const Sum* nested = BaseTable::current().nested_form(base->primitive)) {
    for (const Term& term : nested->terms()) {
      std::ranges::for_each(term.factors(), enter);
    }
  }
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

// The image of a factor where the new variable stands for `inner`.
std::optional<Term> in_terms_of(const Factor& factor, const Base* inner) {
  const auto& [base, exponent] = factor;
  if (!exponent.is_integer()) {
    return std::nullopt;
  }
  if (base->primitive == inner) {
    return power(Term(variable_base(), 1) * base->scale, exponent);
  }
  if (base == variable_base() && is_polynomial(inner) &&
      (exponent / inner->degree()).is_integer() &&
      step_of(inner->polynomial()) == inner->degree()) {
    const Polynomial& binomial = inner->polynomial();
    return power(as_term(binomial.leading().inverse() * Polynomial{-binomial[0], 1}),
                 exponent / inner->degree());
  }
  const std::optional<Polynomial> outer = is_polynomial(base) && is_polynomial(inner)
                                              ? decompose(base->polynomial(), inner->polynomial())
                                              : std::nullopt;
  return outer ? std::optional(power(as_term(*outer), exponent)) : std::nullopt;
}

// Whole powers of polynomials may be a polynomial in `inner` only as a product.
Term with_polynomials_joined(const Term& term, const Base* inner) {
  Term result(term.coefficient());
  Polynomial joined{1};
  for (const Factor& factor : term.factors()) {
    if (is_polynomial(factor.base) && is_whole_power(factor) && !in_terms_of(factor, inner) &&
        factor.exponent.content() * factor.base->degree() <= max_degree_to_decompose) {
      joined = joined * factor.base->polynomial().pow(factor.exponent.content().to_count());
    } else {
      result.multiply(factor.base, factor.exponent);
    }
  }
  return result * as_term(joined);
}

// The term with its other sums over their common denominators, and its polynomials coprime.
Term cancelled(const Term& term, const Base* inner) {
  Term kept;
  Term others = term.coefficient();
  for (const auto& [base, exponent] : term.factors()) {
    bool has_inner = false;
    walk({base, exponent}, [&](const Factor& part) {
      has_inner = has_inner || part.base->primitive == inner;
      return !has_inner;
    });
    (has_inner ? kept : others).multiply(base, exponent);
  }
  return kept * in_lowest_terms(together(others));
}

Rewrites substitute(const Term& integrand, const Base* inner) {
  const std::optional<Sum> derivative = derivative_of(inner);
  if (!derivative || derivative->is_zero()) {
    return {};
  }
  Transport transport(Substitution(Term(inner, 1)),
                      [inner](const Factor& factor) { return in_terms_of(factor, inner); });
  const Term quotient = integrand / as_term(*derivative);
  std::optional<Term> outer =
      transport.image(is_polynomial(inner) ? with_polynomials_joined(quotient, inner) : quotient);
  if (!outer && !is_polynomial(inner)) {
    outer = transport.image(cancelled(integrand / together(*derivative), inner));
  }
  return outer ? rewritten({}, *outer, transport.back()) : Rewrites();
}

}  // namespace

Rewrites substitute_inner(const Integrand& integrand) {
  std::vector<const Base*> candidates;
  const auto offer = [&candidates](const Factor& factor) {
    const Base* base = factor.base->primitive;
    if (!is_linear(base) && !base->is(Base::Type::product) &&
        std::ranges::find(candidates, base) == candidates.end()) {
      candidates.push_back(base);
    }
  };
  for (const Factor& factor : integrand.factors) {
    visit_inner_factors(factor.base, offer);
  }
  for (const Factor& factor : integrand.factors) {
    const long degree = factor.base->degree();
    const auto is_composite = [degree](const Factor& other) {
      return other.base->degree() > degree + 1 && other.base->degree() % (degree + 1) == 0;
    };
    if (degree < 0) {
      offer(factor);
    } else if (factor.exponent.is_one() && factor.base != variable_base() &&
               std::ranges::any_of(integrand.factors, is_composite)) {
      offer({polynomial_base(factor.base->polynomial().antiderivative()), 1});
    }
  }
  for (const Base* inner : candidates) {
    if (Rewrites rewrites = substitute(as_term(integrand), inner); !rewrites.empty()) {
      return rewrites;
    }
  }
  return {};
}

Rewrites substitute_root(const Integrand& integrand) {
  const Base* radicand = nullptr;
  Rational step = 1;
  const auto note = [&](const Factor& factor) {
    if (is_linear(factor.base) && is_radical(factor) &&
        (radicand == nullptr || radicand == factor.base)) {
      radicand = factor.base;
      step = factor.exponent.is_number() ? gcd(step, factor.exponent.content()) : step;
    }
  };
  for (const Factor& factor : integrand.factors) {
    visit_inner_factors(factor.base, note);
  }
  const auto is_formal = [](const Factor& factor) { return factor.base->holds_formal; };
  if (radicand == nullptr || std::ranges::any_of(integrand.factors, is_formal) ||
      (radicand == variable_base() && step.is_one())) {
    return {};
  }
  const long order = step.inverse().to_count();
  const Polynomial variable =
      radicand->polynomial()[1].inverse() *
      (Polynomial::monomial(1, order) - Polynomial{radicand->polynomial()[0]});
  Substitution forward(as_sum(variable));
  forward.principal(radicand->polynomial(), {{variable_base(), order}});
  Rewrite rewrite;
  rewrite.add_integral(Scalar(1), {1},
                       forward.undo(as_term(integrand)) * as_term(variable.derivative()),
                       std::make_shared<Substitution>(Term(radicand, step)));
  return alone(std::move(rewrite));
}

}  // namespace primitiva::integrator
