#include "integrator/algebra/terms/power.h"

#include <algorithm>
#include <numeric>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/kernels/angle.h"
#include "integrator/algebra/scalars/ring.h"
#include "integrator/algebra/terms/constants.h"

namespace primitiva::integrator {
namespace {

Term power_of_positive(const Rational& base, const Scalar& exponent) {
  Term result;
  if (base.is_one()) {
    return result;
  }
  for (const auto& [prime, count] : base.prime_powers()) {
    result.multiply(BaseTable::current().constant(prime), exponent * count);
  }
  return result;
}

// Whether (u^inner)^outer is u^(inner*outer) for every complex u.
bool keeps_branch(const Scalar& inner) {
  return inner.is_number() && inner.content() > -1 && inner.content() <= 1;
}

Term power_of_atom(const Atom* atom, int sign, const Scalar& exponent) {
  if (sign > 0 && atom->variable >= 0 &&
      Ring::current().variable(atom->variable).root_degree != 0) {
    const Factor radical = *Constants::current().meaning(atom);
    return {radical.base, radical.exponent * exponent};
  }
  return {BaseTable::current().constant(sign * Scalar(atom)), exponent};
}

// An even root of a negative value puts the sign into one atom: best a sum, which hides it.
const Atom* atom_to_negate(const Scalar& value) {
  const Atom* chosen = nullptr;
  for (const auto& [atom, exponent] : value.powers()) {
    const auto rank = [](const Atom* candidate) {
      return sign_of(Scalar(candidate)).sure ? static_cast<int>(candidate->variable < 0) : 2;
    };
    if (exponent % 2 != 0 && (chosen == nullptr || rank(atom) > rank(chosen))) {
      chosen = atom;
    }
  }
  return chosen;
}

// Whether u + sign*k*v is a positive constant for some k > 0.
bool leaves_positive_constant(const Polynomial& u, const Polynomial& v, int sign) {
  if (u.degree() != 1 || v.degree() != 1) {
    return false;
  }
  const Scalar weight = -sign * u[1] / v[1];
  return is_positive_constant(weight) && is_positive_constant(u[0] + sign * weight * v[0]);
}

// The power of a product or a quotient of two linear functions as two powers, where that holds
// everywhere. The coefficient must be 1 or -1.
std::optional<Term> power_of_pair(const Term& base, const Scalar& exponent) {
  Factors pair = base.factors();
  if (pair.size() != 2 || !base.coefficient().is_number() || !is_linear(pair[0].base) ||
      !is_linear(pair[1].base)) {
    return std::nullopt;
  }
  if (pair[0].exponent == -1) {
    std::swap(pair[0], pair[1]);
  }
  if (!pair[0].exponent.is_one() || (!pair[1].exponent.is_one() && pair[1].exponent != -1)) {
    return std::nullopt;
  }
  for (const Scalar sign : {1, -1}) {
    const Scalar other_sign = sign * base.coefficient();
    if (leaves_positive_constant(other_sign * pair[1].base->polynomial(),
                                 sign * pair[0].base->polynomial(),
                                 pair[1].exponent.content().sign())) {
      BaseTable& table = BaseTable::current();
      return Term(table.multiple(pair[0].base, sign), exponent) *
             Term(table.multiple(pair[1].base, other_sign), pair[1].exponent * exponent);
    }
  }
  return std::nullopt;
}

}  // namespace

bool is_polynomial_term(const Term& term) {
  return std::ranges::all_of(term.factors(), [](const Factor& factor) {
    return is_polynomial(factor.base) && factor.exponent.is_positive_integer();
  });
}

bool product_keeps_branch(const Polynomial& u, const Polynomial& v) {
  return leaves_positive_constant(u, v, 1);
}

Term power(const Scalar& base, const Scalar& exponent) {
  if (exponent.is_integer()) {
    return base.pow(exponent.content().to_count());
  }
  if (base.is_zero()) {
    if (sign_of(exponent).value < 0) {
      throw Refusal(Status::bad_input, "the integrand divides by zero");
    }
    return base;
  }
  const int sign = base.content().sign();
  Term result = power_of_positive(base.content().abs(), exponent);
  const Scalar rest = base.factored().with_content(sign);
  if (rest.powers().size() == 1 && rest.powers()[0].exponent == 1) {
    result *= power_of_atom(rest.powers()[0].atom, sign, exponent);
  } else if (!rest.is_one()) {
    result.multiply(BaseTable::current().constant(rest), exponent);
  }
  return result;
}

Term power(const Term& base, const Scalar& exponent) {
  Term result;
  if (exponent.is_integer()) {
    result = base.coefficient().is_one() ? Term() : power(base.coefficient(), exponent);
    for (const Factor& factor : base.factors()) {
      result.multiply(factor.base, factor.exponent * exponent);
    }
    return result;
  }
  Term rest(base.coefficient());
  for (const auto& [inner, inner_exponent] : base.factors()) {
    if (is_positive_number(inner) && inner_exponent.is_number()) {
      result.multiply(inner, inner_exponent * exponent);
    } else {
      rest.multiply(inner, inner_exponent);
    }
  }
  if (rest.factors().empty() || rest.coefficient().is_zero()) {
    return result * power(rest.coefficient(), exponent);
  }
  BaseTable& table = BaseTable::current();
  const Factor first = rest.factors()[0];
  const bool alone = rest.factors().size() == 1;
  const bool is_exponential = first.base->is(Base::Type::exponential);
  if (alone && first.exponent.is_one() && !is_exponential &&
      (first.base->has_variable || !first.base->is(Base::Type::call))) {
    result.multiply(table.multiple(first.base, rest.coefficient()), exponent);
    return result;
  }
  const Rational content = rest.coefficient().content().abs();
  result *= power_of_positive(content, exponent);
  rest *= content.inverse();
  if (alone && rest.coefficient().is_one() && !first.base->formal && !is_exponential &&
      keeps_branch(first.exponent)) {
    result.multiply(first.base, first.exponent * exponent);
  } else if (const std::optional<Term> pair = power_of_pair(rest, exponent)) {
    result *= *pair;
  } else {
    result.multiply(table.product(rest), exponent);
  }
  return result;
}

Term power(const Sum& base, const Scalar& exponent) { return power(as_term(base), exponent); }

Term any_root(const Scalar& value, long degree) {
  const Scalar factored = compacted(value.factored());
  if (factored.is_zero()) {
    return factored;
  }
  Term result = power_of_positive(factored.content().abs(), Rational(1, degree));
  const bool negative = sign_of(factored).value < 0;
  const Atom* negated = negative && degree % 2 == 0 ? atom_to_negate(factored) : nullptr;
  for (const auto& [atom, exponent] : factored.powers()) {
    const int sign = sign_of(Scalar(atom)).value * (atom == negated ? -1 : 1);
    // A sum of unknown sign stays squared under an odd root, which is then real for either sign.
    if (exponent % 2 == 0 && degree % 2 != 0 && exponent % degree != 0 &&
        !sign_of(Scalar(atom)).sure) {
      result *= power(Scalar(atom, 2), Rational(exponent / 2, degree));
    } else {
      result *= power_of_atom(atom, sign, Rational(exponent, degree));
    }
  }
  if (negative && negated == nullptr) {
    result *= degree % 2 == 0 ? power(Scalar(-1), Rational(1, degree)) : Term(-1);
  }
  return result;
}

Term as_term(const Polynomial& value) {
  if (value.term_count() <= 1) {
    return value.is_zero() ? Term(0) : Term(variable_base(), value.degree()) * value.leading();
  }
  return {polynomial_base(value), 1};
}

Term as_term(const Sum& value) {
  if (value.size() <= 1) {
    return value.is_zero() ? Term(0) : value.terms()[0];
  }
  const std::optional<Polynomial> polynomial = as_polynomial(value);
  if (!polynomial) {
    if (const std::optional<Scalar> constant = by_pythagoras(value)) {
      return *constant;
    }
    return {BaseTable::current().sum(value), 1};
  }
  Term result = as_term(*polynomial);
  const auto is_nested = [](const Term& term) {
    return !term.factors().empty() && term.factors().back().base != variable_base();
  };
  if (polynomial->term_count() > 1 && std::ranges::any_of(value.terms(), is_nested)) {
    BaseTable::current().note_nested_form(result.factors()[0].base,
                                          value * result.coefficient().inverse());
  }
  return result;
}

Sum as_sum(const Polynomial& value) {
  Sum result;
  for (long k = 0; k <= value.degree(); ++k) {
    if (!value[k].is_zero()) {
      result.add(Term(variable_base(), k) * value[k]);
    }
  }
  return result;
}

Sum value_of(const Base* base) {
  switch (base->type()) {
    case Base::Type::constant:
      return base->scale;
    case Base::Type::polynomial:
      return as_sum(base->polynomial());
    case Base::Type::product:
      return base->product();
    case Base::Type::sum:
      return base->sum();
    default:
      return Term(base, 1);
  }
}

std::optional<Polynomial> as_polynomial(const Term& value) {
  if (!is_polynomial_term(value)) {
    return std::nullopt;
  }
  Polynomial result{value.coefficient()};
  for (const auto& [base, exponent] : value.factors()) {
    const long count = exponent.content().to_count();
    result =
        base == variable_base() ? result.shifted(count) : result * base->polynomial().pow(count);
  }
  return result;
}

std::optional<Polynomial> as_polynomial(const Sum& value) {
  if (!std::ranges::all_of(value.terms(), is_polynomial_term)) {
    return std::nullopt;
  }
  std::vector<Scalar> coefficients;
  const auto add = [&coefficients](long degree, const Scalar& coefficient) {
    if (degree >= std::ssize(coefficients)) {
      Budget::require_degree(degree);
      coefficients.resize(degree + 1);
    }
    coefficients[degree] += coefficient;
  };
  coefficients.reserve(value.size());
  for (const Term& term : value.terms()) {
    const Factors& factors = term.factors();
    if (factors.empty() || (factors.size() == 1 && factors[0].base == variable_base())) {
      add(factors.empty() ? 0 : factors[0].exponent.content().to_count(), term.coefficient());
      continue;
    }
    const Polynomial part = as_polynomial(term).value_or(Polynomial());
    for (long k = part.degree(); k >= 0; --k) {
      add(k, part[k]);
    }
  }
  return Polynomial(std::move(coefficients));
}

Sum expand(const Term& value) {
  Sum result = value.coefficient();
  for (const auto& [base, exponent] : value.factors()) {
    if (!exponent.is_positive_integer() || base->is(Base::Type::call) ||
        base->is(Base::Type::exponential) || base == variable_base()) {
      result = result * Term(base, exponent);
    } else if (is_polynomial(base)) {
      result = result * as_sum(base->polynomial().pow(exponent.content().to_count()));
    } else {
      Sum inner;
      for (const Term& term : base->sum().terms()) {
        inner += expand(term);
      }
      for (long count = exponent.content().to_count(); count > 0; --count) {
        result = result * inner;
      }
    }
  }
  return result;
}

Sum opened(const Sum& value) {
  const auto varies = [](const Factor& factor) { return factor.base->has_variable; };
  Sum result;
  for (const Term& term : value.terms()) {
    const auto only = std::ranges::find_if(term.factors(), varies);
    if (std::ranges::count_if(term.factors(), varies) == 1 && only->exponent.is_one() &&
        only->base != variable_base() && !is_kernel(only->base)) {
      result.add(opened(value_of(only->base)), term.constant_part());
    } else {
      result.add(term);
    }
  }
  return result;
}

Term as_argument(const Sum& value) {
  Sum result;
  const Sum terms = value.size() > 1 ? opened(value) : value;
  for (const Term& term : terms.terms()) {
    // A product such as (a + b*x)/x hides that it is linear in a power of the variable.
    const Term varying = term.variable_part();
    const bool hides_terms = varying.factors().size() > 1 &&
                             std::ranges::all_of(varying.factors(), [](const Factor& factor) {
                               return factor.base == variable_base() ||
                                      (is_polynomial(factor.base) && factor.exponent.is_one());
                             });
    result += hides_terms ? expand(term) : term;
  }
  return as_term(with_scalar_coefficients(result));
}

}  // namespace primitiva::integrator
