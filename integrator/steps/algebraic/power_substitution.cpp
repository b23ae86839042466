// The substitution t = x^n, for any n and for powers of monomials such as (c*x^2)^n.
#include <algorithm>

#include "integrator/algebra/terms/collect.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

std::optional<Scalar> degree_of(const Term& term);

// x times the logarithmic derivative, where that is constant.
std::optional<Scalar> degree_of(const Base* base) {
  if (base->primitive == variable_base() || !base->has_variable) {
    return base->has_variable ? 1 : 0;
  }
  return base->is(Base::Type::product) ? degree_of(base->product()) : std::nullopt;
}

std::optional<Scalar> degree_of(const Term& term) {
  Scalar degree;
  for (const auto& [base, exponent] : term.factors()) {
    const std::optional<Scalar> inner = degree_of(base);
    if (!inner) {
      return std::nullopt;
    }
    degree += *inner * exponent;
  }
  return degree.factored();
}

// The new variable, base^exponent, which has the degree `step`.
struct Unit {
  Factor power;
  Scalar step;
  Term value;
};

// The factors whose bases must be polynomials in the new variable.
std::vector<const Factor*> deciding_factors(const Integrand& integrand) {
  std::vector<const Factor*> deciding;
  const Factor* highest = nullptr;
  for (const Factor& factor : integrand.factors) {
    if (degree_of(factor.base)) {
      continue;
    }
    if (!is_whole_power(factor)) {
      deciding.push_back(&factor);
    } else if (highest == nullptr || factor.exponent.content() > highest->exponent.content()) {
      highest = &factor;
    }
  }
  if (deciding.empty() && highest != nullptr && !highest->exponent.is_one()) {
    deciding.push_back(highest);
  }
  return deciding;
}

// Appends the degrees of the terms, and notes a base other than x that they are powers of.
bool read_degrees(const Base* base, std::vector<Scalar>& degrees, const Base*& carrier) {
  for (long k = 1; k <= base->degree(); ++k) {
    if (!base->polynomial()[k].is_zero()) {
      degrees.emplace_back(k);
    }
  }
  if (!base->is(Base::Type::sum)) {
    return is_polynomial(base);
  }
  for (const Term& term : base->sum().terms()) {
    const std::optional<Scalar> degree = degree_of(term);
    if (!degree) {
      return false;
    }
    degrees.push_back(*degree);
    for (const Factor& factor : term.factors()) {
      carrier = factor.base->has_variable && factor.base != variable_base() ? factor.base : carrier;
    }
  }
  return true;
}

std::optional<Unit> choose_unit(const Integrand& integrand) {
  std::vector<Scalar> degrees;
  const Base* carrier = nullptr;
  for (const Factor* factor : deciding_factors(integrand)) {
    if (!read_degrees(factor->base, degrees, carrier)) {
      return std::nullopt;
    }
  }
  std::optional<Scalar> step = common_step(degrees);
  if (!step || (step->is_one() && carrier == nullptr)) {
    return std::nullopt;
  }
  if (std::ranges::any_of(degrees, [](const Scalar& degree) { return degree.content() < 0; })) {
    step = -*step;
  }
  if (carrier == nullptr) {
    // A root of a multiple of x is the simplest carrier of a whole power.
    const Base* first = integrand.factors[0].base;
    carrier = step->is_integer() && first->primitive == variable_base() ? first : variable_base();
  }
  const Scalar carrier_degree = degree_of(carrier).value_or(0);
  if (carrier_degree.is_zero()) {
    return std::nullopt;
  }
  const Scalar exponent = *step / carrier_degree;
  return Unit{{carrier, exponent}, *step, Term(carrier, exponent)};
}

// The term as a constant times a whole power of the unit.
std::optional<std::pair<Scalar, long>> in_units(const Term& term, const Unit& unit) {
  const std::optional<Scalar> degree = degree_of(term);
  const Scalar count = degree ? *degree / unit.step : Scalar();
  if (!degree || !count.is_integer()) {
    return std::nullopt;
  }
  const Term rest = term * unit.value.pow(-count.content().to_count());
  return rest.has_variable()
             ? std::nullopt
             : std::optional(std::pair(to_scalar(rest), count.content().to_count()));
}

std::optional<Polynomial> in_units(const Base* base, const Unit& unit) {
  if (!is_polynomial(base) && !base->is(Base::Type::sum)) {
    return std::nullopt;
  }
  Polynomial result;
  const Sum value = value_of(base);
  for (const Term& term : value.terms()) {
    const auto power = in_units(term, unit);
    if (!power || power->second < 0) {
      return std::nullopt;
    }
    result = result + Polynomial::monomial(power->first, power->second);
  }
  return result.degree() > 0 ? std::optional(std::move(result)) : std::nullopt;
}

// A monomial times a polynomial in the new variable.
struct ResidueClass {
  Term monomial;
  Polynomial polynomial;
};

std::optional<std::vector<ResidueClass>> split_by_residue(const Sum& sum, const Unit& unit) {
  std::vector<ResidueClass> classes;
  for (const Term& term : sum.terms()) {
    if (!degree_of(term)) {
      return std::nullopt;
    }
    const auto joins = [&](ResidueClass& known) {
      const auto power = in_units(term / known.monomial, unit);
      if (power) {
        const long lowered = std::max(0L, -power->second);
        known.monomial *= unit.value.pow(-lowered);
        known.polynomial = known.polynomial.shifted(lowered) +
                           Polynomial::monomial(power->first, power->second + lowered);
      }
      return power.has_value();
    };
    if (std::ranges::none_of(classes, joins)) {
      classes.push_back({term, {1}});
    }
  }
  return classes;
}

}  // namespace

Rewrites substitute_power(const Integrand& integrand) {
  const std::optional<Unit> unit = choose_unit(integrand);
  if (!unit) {
    return {};
  }
  const auto substitution = std::make_shared<Substitution>(unit->value);
  Term inner;
  Sum outer = as_sum(integrand.polynomial) * Term(variable_base(), 1);
  for (const Factor& factor : integrand.factors) {
    const bool is_monomial = degree_of(factor.base).has_value();
    if (const std::optional<Polynomial> polynomial =
            is_monomial ? std::nullopt : in_units(factor.base, *unit)) {
      inner.multiply(substitution->renamed(*polynomial, factor.base), factor.exponent);
    } else if (is_monomial || is_whole_power(factor)) {
      outer = outer * expand(Term(factor.base, factor.exponent));
    } else {
      return {};
    }
  }
  const auto classes = split_by_residue(outer, *unit);
  if (!classes) {
    return {};
  }
  const auto& [carrier, exponent] = unit->power;
  const bool is_principal =
      !carrier->formal && exponent.is_number() && exponent.content() > 0 && exponent.content() <= 1;
  const Base* variable =
      is_principal ? variable_base() : substitution->formal({0, 1}, {unit->power});
  Rewrite rewrite;
  for (const auto& [monomial, polynomial] : *classes) {
    const Scalar count = degree_of(monomial).value_or(0) / unit->step;
    const Term constant = monomial / Term(carrier, exponent * count) * unit->step.inverse();
    rewrite.add_integral(constant, polynomial, inner * Term(variable, count - 1), substitution);
  }
  return alone(std::move(rewrite));
}

}  // namespace primitiva::integrator
