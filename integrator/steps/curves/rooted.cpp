#include "integrator/steps/curves/rooted.h"

#include <algorithm>
#include <numeric>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/scalars/ring.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/together.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

constexpr std::size_t most_effort = 1'000'000;
constexpr long highest_order = 12;
constexpr long highest_total_degree = 80;

bool is_moderate_rational(const Term& term) {
  Rational degree;
  for (const auto& [base, exponent] : term.factors()) {
    if (base->has_variable && (!is_polynomial(base) || !exponent.is_integer())) {
      return false;
    }
    degree = degree + (base->has_variable ? exponent.content().abs() * base->degree() : 0);
  }
  return degree <= highest_total_degree;
}

void note_places(const Term& term, long Place::*multiplicity, std::vector<Place>& places) {
  for (const auto& [base, exponent] : term.factors()) {
    const auto known = std::ranges::find(places, base, &Place::base);
    Place& place = known != places.end() ? *known : places.emplace_back(Place{base});
    place.*multiplicity = exponent.content().to_count();
  }
}

Term value_as_product(const Base* base) {
  return is_polynomial(base) ? as_term(base->polynomial()) : together(value_of(base));
}

// Whether each coefficient of each base is a parameter of its own, apart from a number. The
// searches need a relation between the coefficients.
bool are_generic(const Factors& factors) {
  ShortVector<const Atom*, 16> seen;
  const auto is_fresh = [&seen](const Scalar& value) {
    if (value.powers().size() != 1) {
      return value.is_zero();
    }
    const Atom* atom = value.powers()[0].atom;
    const bool is_new = std::ranges::count(seen, atom) == 0;
    seen.push_back(atom);
    return is_new && atom->variable >= 0 && Ring::current().variable(atom->variable).is_parameter;
  };
  return std::ranges::all_of(factors, [&](const Factor& factor) {
    return factor.base == variable_base() ||
           (is_polynomial(factor.base) &&
            std::ranges::all_of(factor.base->polynomial().coefficients(), is_fresh));
  });
}

}  // namespace

std::optional<Rooted> as_rooted(const Integrand& integrand) {
  Rooted rooted;
  rooted.rational = as_term(integrand.polynomial);
  Factors fractions;
  Rational step = 1;
  for (const auto& [base, exponent] : integrand.factors) {
    if (!exponent.is_number() || !is_algebraic(base) ||
        exponent.content().abs() > highest_total_degree) {
      return std::nullopt;
    }
    const Rational whole = exponent.content().floor();
    rooted.rational *= value_as_product(base).pow(whole.to_count());
    if (!exponent.is_integer()) {
      fractions.push_back({base, exponent - whole});
      step = gcd(step, exponent.content());
    }
  }
  if (fractions.empty() || step.inverse() > highest_order) {
    return std::nullopt;
  }
  rooted.order = step.inverse().to_count();
  if (fractions.size() == 1) {
    rooted.power = (std::exchange(fractions[0].exponent, step) / step).content().to_count();
  }
  for (const auto& [base, exponent] : fractions) {
    rooted.root.multiply(base, exponent);
    rooted.radicand *= value_as_product(base).pow((exponent / step).content().to_count());
  }
  if (!is_moderate_rational(rooted.rational) || !is_moderate_rational(rooted.radicand)) {
    return std::nullopt;
  }
  rooted.rational = in_irreducibles(rooted.rational);
  rooted.radicand = in_irreducibles(rooted.radicand);
  note_places(rooted.radicand, &Place::in_radicand, rooted.places);
  note_places(rooted.rational, &Place::in_rational, rooted.places);
  return rooted;
}

Rewrites search_curve(const Integrand& integrand, Rewrites (*search)(const Rooted&)) {
  long others = integrand.polynomial.degree() > 0 ? 1 : 0;
  long degree = 0;
  bool has_only_square_roots = true;
  bool has_only_roots_of_variable = true;
  for (const Factor& factor : integrand.factors) {
    const bool is_variable = factor.base->primitive == variable_base();
    others += is_variable ? 0 : 1;
    if (is_radical(factor)) {
      degree += is_polynomial(factor.base) ? factor.base->degree() : 3;
      has_only_square_roots = has_only_square_roots && (2 * factor.exponent).is_integer();
      has_only_roots_of_variable = has_only_roots_of_variable && is_variable;
    }
  }
  const bool is_generic = integrand.polynomial.degree() == 0 && are_generic(integrand.factors);
  const bool is_plain = has_only_roots_of_variable ||
                        (has_only_square_roots && (degree <= 2 || is_generic)) ||
                        (others == 1 && !is_exotic(integrand));
  if (is_plain) {
    return {};
  }
  return Budget::current().within(most_effort, [&] {
    const std::optional<Rooted> rooted = as_rooted(integrand);
    return rooted ? search(*rooted) : Rewrites();
  });
}

bool has_generic_singularities(const Integrand& integrand) {
  Factors singular;
  std::ranges::remove_copy_if(integrand.factors, std::back_inserter(singular), is_whole_power);
  return are_generic(singular);
}

bool is_exotic(const Integrand& integrand) {
  std::vector<const Polynomial*> polynomials;
  long step = 0;
  for (const Factor& factor : integrand.factors) {
    if (is_polynomial(factor.base) && factor.base != variable_base() && !is_whole_power(factor)) {
      polynomials.push_back(&factor.base->polynomial());
      step = std::gcd(step, step_of(polynomials.back()->shifted(-polynomials.back()->order())));
    } else if (factor.base->is(Base::Type::product) &&
               factor.base->product().factors().size() > 2) {
      return true;
    }
  }
  return std::ranges::any_of(polynomials, [step](const Polynomial* polynomial) {
    return polynomial->term_count() > 2 && polynomial->degree() - polynomial->order() > 2 * step;
  });
}

Fraction as_quotient(const Term& rational) {
  Fraction fraction{{rational.coefficient()}, {1}};
  for (const auto& [base, exponent] : rational.factors()) {
    const long count = exponent.content().to_count();
    Polynomial& side = count > 0 ? fraction.above : fraction.below;
    side = side * base->polynomial().pow(std::abs(count));
  }
  return fraction;
}

Scalar tidied(const Scalar& value) {
  if (value.is_number() || !Ring::current().has_radicals()) {
    return value;
  }
  return expanded(numerator_of(value) * rationalized_inverse(denominator_of(value)));
}

Polynomial tidied(const Polynomial& polynomial) {
  std::vector<Scalar> coefficients = polynomial.coefficients();
  for (Scalar& coefficient : coefficients) {
    coefficient = tidied(coefficient);
  }
  return Polynomial(std::move(coefficients));
}

}  // namespace primitiva::integrator
