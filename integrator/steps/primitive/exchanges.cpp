// Kernels with one derivative differ by a piecewise constant, so one can take another's place.
#include <algorithm>

#include "integrator/algebra/kernels/angle.h"
#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/derivative.h"
#include "integrator/algebra/kernels/integration_constant.h"
#include "integrator/algebra/kernels/transport.h"
#include "integrator/algebra/polynomials/roots.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/together.h"
#include "integrator/algebra/terms/traversal.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

// The integral of rest*base^count, where base - `equal` is piecewise constant.
Rewrites exchanged(const Term& rest, const Factor& power, const Term& scale, const Sum& equal) {
  const Term constant = as_term(Sum(Term(power.base, 1)) + equal * (scale * Scalar(-1)));
  const long count = power.exponent.content().to_count();
  Rewrite rewrite;
  Sum product = rest;
  Rational binomial = 1;
  for (long k = 0; k <= count; ++k) {
    for (const Term& term : product.terms()) {
      if (k == count || !constant.coefficient().is_zero()) {
        rewrite.add_integral(constant.pow(count - k) * scale.pow(k) * Scalar(binomial), {1}, term);
      }
    }
    product = product * equal;
    binomial = binomial * Rational(count - k, k + 1);
  }
  return alone(std::move(rewrite));
}

struct Logarithm {
  Factor power;
  std::vector<Pole> branch_points;
};

std::optional<std::vector<Logarithm>> as_logarithms(const Term& product) {
  std::vector<Logarithm> logarithms;
  for (const Factor& factor : product.factors()) {
    const auto slope =
        factor.exponent.is_positive_integer() ? slope_of(Term(factor.base, 1)) : std::nullopt;
    std::optional<SimpleFractions> fractions = slope ? simple_fractions(*slope) : std::nullopt;
    if (!fractions || !fractions->quotient.is_zero() || fractions->poles.empty()) {
      return std::nullopt;
    }
    logarithms.push_back({factor, std::move(fractions->poles)});
  }
  std::ranges::stable_sort(logarithms, std::greater<>(),
                           [](const Logarithm& one) { return one.branch_points.size(); });
  return logarithms;
}

// The ratio of the two derivatives, if it is constant.
std::optional<Scalar> ratio_of(const Logarithm& first, const Logarithm& second) {
  const Term ratio = in_lowest_terms(slope_of(Term(first.power.base, 1)).value() /
                                     slope_of(Term(second.power.base, 1)).value());
  return ratio.has_variable() ? std::nullopt : std::optional(to_scalar(ratio));
}

// The u for which the kernel is u plus a multiple of a period, where u is linear.
std::optional<Polynomial> linear_value(const Base* kernel) {
  const bool may_undo =
      kernel->families.within(Family::logarithm | Family::inverse) &&
      families_of(main_argument(kernel)).within(Family::exponential | Family::periodic);
  const std::optional<Sum> value = may_undo ? up_to_constant(kernel) : std::nullopt;
  const auto line = value ? as_polynomial(with_scalar_coefficients(*value)) : std::nullopt;
  return line && line->degree() == 1 ? line : std::nullopt;
}

}  // namespace

Rewrites product_of_logarithms(const Integrand& integrand) {
  const auto [kernels, rational] = separate(integrand, transcendental_families);
  const std::optional<std::vector<Logarithm>> logarithms = as_logarithms(kernels);
  const auto fractions = logarithms ? simple_fractions(in_lowest_terms(rational)) : std::nullopt;
  if (!fractions || !fractions->quotient.is_zero()) {
    return {};
  }
  const Logarithm& first = logarithms->front();
  const Logarithm& last = logarithms->back();
  const auto without = [&](const Logarithm& one) {
    return as_term(integrand) * Term(one.power.base, -one.power.exponent);
  };
  const Logarithm& lower =
      first.power.exponent.content() < last.power.exponent.content() ? first : last;
  const Logarithm& higher = &lower == &first ? last : first;
  if (const std::optional<Scalar> ratio =
          logarithms->size() == 2 ? ratio_of(lower, higher) : std::nullopt) {
    return exchanged(without(lower), lower.power, *ratio, Term(higher.power.base, 1));
  }
  Scalar degree;
  for (const Logarithm& one : *logarithms) {
    degree += one.power.exponent;
  }
  if (degree != 2) {
    return {};
  }
  if (first.branch_points.size() > 1) {
    Sum parts;
    for (const auto& [root, order] : first.branch_points) {
      parts.add(apply_function("Log", {as_term(Polynomial{-root, 1}).variable_part()}) * order);
    }
    return exchanged(without(first), first.power, {}, parts);
  }
  if (logarithms->size() != 2) {
    return {};
  }
  // The difference has no branch point at infinity.
  const Scalar m = first.branch_points[0].residue;
  const Scalar n = last.branch_points[0].residue;
  const Term u = Term(first.power.base, 1) * n;
  const Term v = Term(last.power.base, 1) * m;
  const Term difference = as_term(Sum(u) + v * Scalar(-1));
  return term_by_term((Sum(u.pow(2)) + v.pow(2) + difference.pow(2) * Scalar(-1)) *
                      (rational * (2 * m * n).inverse()));
}

Rewrites exchange_for_inverse_sine(const Integrand& integrand) {
  const auto [kernels, algebraic] = separate(integrand, transcendental_families);
  const Factor& power = kernels.factors()[0];
  const std::vector<const Base*> calls = outer_kernels(kernels.factors());
  const bool is_plain = calls.size() == 1 && calls[0]->families == Family::inverse &&
                        constant_slope(as_term(main_argument(calls[0])));
  const auto slope =
      power.exponent.is_one() && !is_plain ? slope_of(Term(power.base, 1)) : std::nullopt;
  const auto square = slope && families_of(*slope) == Family::algebraic
                          ? rational_multiple(slope->pow(-2))
                          : std::nullopt;
  const std::optional<Polynomial> quadratic = square ? as_polynomial(*square) : std::nullopt;
  if (!quadratic || quadratic->degree() != 2) {
    return {};
  }
  const Polynomial& q = *quadratic;
  const Scalar discriminant = (q[1] * q[1] - 4 * q[0] * q[2]).factored();
  if (discriminant.is_zero()) {
    return {};
  }
  const Scalar sign = sign_of(discriminant).value;
  const Term multiple = in_lowest_terms(together(slope->pow(-2)) / as_term(q));
  const bool opens_upward = sign_of((multiple.coefficient() * q[2]).factored()).value > 0;
  const Term inverse =
      apply_function(!sign.is_one() ? "ArcSinh"
                     : opens_upward ? "ArcCosh"
                                    : "ArcSin",
                     {as_argument(as_term(q.derivative()) / any_root(sign * discriminant, 2))});
  return exchanged(algebraic, power, in_lowest_terms(*slope / slope_of(inverse).value()), inverse);
}

Rewrites linear_kernel(const Integrand& integrand) {
  const std::vector<const Base*> kernels = outer_kernels(integrand.factors);
  const std::optional<Polynomial> line =
      kernels.size() == 1 ? linear_value(kernels[0]) : std::nullopt;
  // Without an offset the piecewise constant is zero on the real line, and could not divide.
  if (!line || (*line)[0].is_zero()) {
    return {};
  }
  const Base* kernel = kernels[0];
  const Scalar offset = Constants::current().placeholder();
  const Term stand_in = as_term(Polynomial{offset, (*line)[1]});
  Transport transport = Transport::in_place([&](const Factor& factor) {
    return factor.base == kernel && factor.exponent.is_integer()
               ? std::optional(power(stand_in, factor.exponent))
               : std::nullopt;
  });
  const Term x(variable_base(), 1);
  transport.back()->set_value(stand_in.factors()[0].base,
                              Term(kernel, 1) * stand_in.coefficient().inverse());
  transport.back()->set_parameter(offset, Sum(Term(kernel, 1)) + x * -(*line)[1]);
  const std::optional<Term> inner = transport.image(as_term(integrand));
  Rewrites rewrites = inner ? rewritten({}, *inner, transport.back()) : Rewrites();
  if (!rewrites.empty()) {
    // The piecewise constant is the offset plus a multiple of a quarter period.
    const Function& function = *kernel->call().function;
    const int s = function.family == Family::inverse && !function.is_hyperbolic ? 1 : -1;
    rewrites[0].assume_nonzero(to_scalar(sine_of(2 * (*line)[0], s)));
  }
  return rewrites;
}

}  // namespace primitiva::integrator
