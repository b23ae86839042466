// Changes of variable that make the arguments of kernels linear.
#include <algorithm>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/derivative.h"
#include "integrator/algebra/kernels/exponential.h"
#include "integrator/algebra/kernels/transport.h"
#include "integrator/algebra/terms/collect.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/together.h"
#include "integrator/algebra/terms/traversal.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

// The logarithm of a monomial is the same function of any power of the variable.
bool is_logarithm_of_monomial(const Base* base) {
  bool is_monomial = base->is_call("Log");
  for_each_part(base, [&is_monomial](const Factor& factor) {
    walk(factor, [&is_monomial](const Factor& part) {
      is_monomial = is_monomial &&
                    (part.base->primitive == variable_base() || part.base->is(Base::Type::product));
      return is_monomial;
    });
  });
  return is_monomial;
}

// The powers of polynomials in these factors, however deep.
void append_polynomials(const Factor& factor, Factors& found) {
  walk(factor, [&found](const Factor& part) {
    if (is_polynomial(part.base)) {
      found.push_back(part);
    }
    return !is_logarithm_of_monomial(part.base);
  });
}

Factors polynomials_in_kernels(const Integrand& integrand) {
  Factors found;
  for (const Base* kernel : outer_kernels(integrand.factors)) {
    append_polynomials({kernel, 1}, found);
  }
  return found;
}

std::optional<Scalar> common_power(const Factors& polynomials) {
  std::vector<Scalar> degrees;
  for (const auto& [base, exponent] : polynomials) {
    if (base->primitive == variable_base()) {
      degrees.push_back(exponent);
      continue;
    }
    for (long k = 1; k <= base->degree(); ++k) {
      if (!base->polynomial()[k].is_zero()) {
        degrees.emplace_back(k);
      }
    }
  }
  const std::optional<Scalar> step = common_step(degrees);
  const bool all_fall =
      std::ranges::all_of(degrees, [](const Scalar& degree) { return degree.content() < 0; });
  return step && all_fall ? -*step : step;
}

// The powers of the variable in the denominators and radicals outside the kernels count too.
std::optional<Scalar> power_for(const Integrand& integrand) {
  Factors polynomials = polynomials_in_kernels(integrand);
  const std::optional<Scalar> inside = common_power(polynomials);
  for (const Factor& factor : integrand.factors) {
    const bool is_monomial =
        factor.base->primitive == variable_base() || factor.base->is(Base::Type::product);
    if (!inside && is_algebraic(factor.base) && !is_monomial && !is_whole_power(factor)) {
      append_polynomials(factor, polynomials);
    }
  }
  return inside ? inside : common_power(polynomials);
}

Rewrites substitute_power_of_variable(const Integrand& integrand, bool must_be_whole) {
  const std::optional<Scalar> step = power_for(integrand);
  if (!step || step->is_one()) {
    return {};
  }
  // After a root, every power of the new variable is principal.
  const bool is_root = step->is_number() && step->content() > 0 && step->inverse().is_integer();
  const Base* carrier = variable_base();
  Transport transport(Substitution(Term(variable_base(), *step)),
                      [&](const Factor& factor) -> std::optional<Term> {
                        return factor.base == variable_base()
                                   ? std::optional(Term(carrier, factor.exponent / *step))
                                   : std::nullopt;
                      });
  carrier = is_root ? carrier : transport.add_carrier({0, 1}, {{variable_base(), *step}});
  const auto carried = transport.carry(as_term(integrand) * Term(variable_base(), 1));
  if (!carried) {
    return {};
  }
  const Term inner = carried->inner * Term(variable_base(), -1);
  const bool fits = std::ranges::none_of(inner.factors(), [&](const Factor& factor) {
    const bool is_stray =
        factor.base->holds_formal && is_algebraic(factor.base) && !is_polynomial(factor.base);
    return (is_stray && (must_be_whole || !is_whole_power(factor))) ||
           (must_be_whole && factor.base->primitive == variable_base() && is_radical(factor));
  });
  return fits ? rewritten(carried->constant * step->inverse(), inner, transport.back())
              : Rewrites();
}

// The linear function that the polynomial is a power of, or a polynomial in a power of.
std::optional<Polynomial> centre_for(const Factor& factor) {
  const Polynomial& polynomial = factor.base->polynomial();
  const long degree = polynomial.degree();
  if (degree == 1) {
    // A root keeps its constant, since that cannot leave it on every branch.
    const Base* line = is_radical(factor) ? factor.base : factor.base->primitive;
    return factor.exponent.is_one() ? std::nullopt : std::optional(line->polynomial());
  }
  const Polynomial centre = polynomial_base({polynomial[degree - 1], degree * polynomial.leading()})
                                ->primitive->polynomial();
  const Polynomial recentred = polynomial.in_powers_of(centre);
  return step_of(recentred) > 1 ? std::optional(centre) : std::nullopt;
}

Rewrites shift_by(const Integrand& integrand, const Polynomial& linear) {
  if (linear[0].is_zero() && linear[1].is_one()) {
    return {};
  }
  const Scalar scale = linear[1].inverse();
  Transport transport(Substitution(as_term(linear)),
                      quotient_leaf({-linear[0] * scale, scale}, {1}));
  const std::optional<Term> image = transport.image(as_term(integrand));
  return image ? rewritten(scale, *image, transport.back()) : Rewrites();
}

// The argument of a kernel without its constant factor or term.
Term core_of(const Base* kernel) {
  const Sum terms =
      opened(kernel->is(Base::Type::call) ? main_argument(kernel) : kernel->exponential().argument);
  const auto varying = std::ranges::find_if(terms.terms(), &Term::has_variable);
  return std::ranges::count_if(terms.terms(), &Term::has_variable) == 1 ? varying->variable_part()
                                                                        : Term();
}

// A term as a constant times a whole power of `unit`, with the variable in its place.
std::optional<Term> as_power_of(const Term& term, const Term& unit) {
  const Factor& first = unit.factors()[0];
  const Scalar count = term.exponent_of(first.base) / first.exponent;
  const Term rest = count.is_integer() ? in_lowest_terms(term / power(unit, count)) : term;
  return rest.has_variable() ? std::nullopt : std::optional(rest * Term(variable_base(), count));
}

}  // namespace

Rewrites substitute_whole_power(const Integrand& integrand) {
  return substitute_power_of_variable(integrand, true);
}

Rewrites substitute_power_in_kernels(const Integrand& integrand) {
  return substitute_power_of_variable(integrand, false);
}

// For an inverse function of a reciprocal, whose derivative has a sum under its root.
Rewrites shift_to_argument(const Integrand& integrand) {
  const std::vector<const Base*> kernels = outer_kernels(integrand.factors);
  if (kernels.size() != 1 || kernels[0]->call().function->singularities.size() != 1) {
    return {};
  }
  const std::optional<Polynomial> argument = as_polynomial(main_argument(kernels[0]));
  return argument && argument->degree() == 1 ? shift_by(integrand, *argument) : Rewrites();
}

Rewrites shift_in_kernels(const Integrand& integrand) {
  const Factors polynomials = polynomials_in_kernels(integrand);
  std::optional<Polynomial> centre;
  for (const Factor& factor : polynomials) {
    centre = centre ? centre : centre_for(factor);
  }
  // A pole or a branch point at the zero of an argument is best at the origin.
  for (const Factor& factor : integrand.factors) {
    if (!centre && is_linear(factor.base) && !is_whole_power(factor) &&
        std::ranges::find(polynomials, factor.base->primitive, &Factor::base) !=
            polynomials.end()) {
      centre = factor.base->primitive->polynomial();
    }
  }
  return centre ? shift_by(integrand, *centre) : Rewrites();
}

Rewrites substitute_argument(const Integrand& integrand) {
  const auto [kernels, algebraic] = separate(integrand, transcendental_families);
  const Term unit = core_of(outer_kernels(kernels.factors()).at(0));
  const std::optional<Sum> rate = unit.factors().empty() || unit == Term(variable_base(), 1) ||
                                          families_of(unit) != Family::algebraic
                                      ? std::nullopt
                                      : logarithmic_derivative(unit);
  const std::optional<Term> outer =
      rate && !rate->is_zero() ? as_power_of(algebraic / together(*rate), unit) : std::nullopt;
  if (!outer) {
    return {};
  }
  const auto in_unit = [&unit](const Sum& argument) -> std::optional<Sum> {
    Sum result;
    const Sum terms = opened(argument);
    for (const Term& term : terms.terms()) {
      const std::optional<Term> part = as_power_of(term, unit);
      if (!part) {
        return std::nullopt;
      }
      result.add(*part);
    }
    return result;
  };
  Transport transport(Substitution(unit), [&](const Factor& factor) -> std::optional<Term> {
    const Base* base = factor.base;
    if (base->is(Base::Type::exponential) && !base->exponential().radix.has_variable()) {
      const std::optional<Sum> exponent = in_unit(base->exponential().argument * factor.exponent);
      return exponent ? std::optional(exponential(base->exponential().radix, *exponent))
                      : std::nullopt;
    }
    const bool is_unary = base->is(Base::Type::call) && base->call().arguments.size() == 1;
    const std::optional<Sum> argument =
        is_unary && factor.exponent.is_integer() ? in_unit(main_argument(base)) : std::nullopt;
    return argument ? std::optional(
                          power(apply_function(base->call().name, {*argument}), factor.exponent))
                    : std::nullopt;
  });
  const std::optional<Term> inner = transport.image(kernels);
  return inner ? rewritten({}, *inner * *outer * Term(variable_base(), -1), transport.back())
               : Rewrites();
}

}  // namespace primitiva::integrator
