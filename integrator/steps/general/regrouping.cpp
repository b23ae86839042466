// Steps that take factors out of radicals and sums with kernels in them.
#include <algorithm>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/chart.h"
#include "integrator/algebra/kernels/kernel_polynomial.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/together.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

// For a base a + b*K with a root where the derivative of the sine or cosine K vanishes: the
// function of half the angle of whose square it is a multiple.
std::optional<Term> half_angle_root(const Base* base) {
  const std::optional<KernelPolynomial> view = as_kernel_polynomial(base);
  const Base* kernel = view && view->polynomial.degree() == 1 ? only_call(view->kernel) : nullptr;
  if (kernel == nullptr || !is_periodic_kernel(kernel) || view->polynomial[0].is_zero()) {
    return std::nullopt;
  }
  const Angle angle = angle_of(kernel);
  const Scalar ratio = view->polynomial[1] / view->polynomial[0];
  const Term half = angle.argument * Scalar(Rational(1, 2));
  if (ratio * ratio != (kernel == angle.sine ? angle.s : 1)) {
    return std::nullopt;
  }
  if (kernel == angle.cosine) {
    return ratio.is_one() ? cosine_of(half, angle.s) : sine_of(half, angle.s);
  }
  return cosine_of(opened(half) + -angle.s * ratio * Constants::current().symbol("Pi") / 4,
                   angle.s);
}

// A product whose parts' powers make up that of the base, up to a piecewise constant.
std::optional<Term> parts_of_radicand(const Factor& radical) {
  if (const std::optional<Term> root =
          (2 * radical.exponent).is_integer() ? half_angle_root(radical.base) : std::nullopt) {
    return root->variable_part().pow(2);
  }
  if (is_kernel(radical.base->primitive)) {
    return std::nullopt;
  }
  const Term parts = together(value_of(radical.base)).variable_part();
  const bool is_same =
      parts.factors().size() == 1 && parts.factors()[0].base == radical.base->primitive;
  return is_same ? std::nullopt : std::optional(parts);
}

}  // namespace

Rewrites pull_out_of_radical(const Integrand& integrand) {
  Term constant;
  Term inner = as_term(integrand.polynomial);
  bool has_changed = false;
  for (const Factor& factor : integrand.factors) {
    const std::optional<Term> parts =
        is_radical(factor) && !is_algebraic(factor.base) ? parts_of_radicand(factor) : std::nullopt;
    Term distributed = parts ? Term() : Term(factor.base, factor.exponent);
    for (const auto& [base, exponent] : parts ? parts->factors() : Factors()) {
      distributed.multiply(base, exponent * factor.exponent);
    }
    constant *= Term(factor.base, factor.exponent) / distributed;
    inner *= distributed;
    has_changed = has_changed || parts;
  }
  return has_changed ? rewritten(constant, inner) : Rewrites();
}

Rewrites pull_out_of_sum(const Integrand& integrand) {
  for (const Factor& factor : integrand.factors) {
    if (!is_pole(factor) || !factor.base->is(Base::Type::sum) || is_algebraic(factor.base) ||
        !factor.base->families.any_of(Family::algebraic)) {
      continue;
    }
    if (const Term product = together(factor.base->sum());
        product.variable_part().factors().size() > 1) {
      return rewritten({}, as_term(integrand.polynomial) * product_without(integrand, factor.base) *
                               power(product, factor.exponent));
    }
  }
  return {};
}

Rewrites complement_error_function(const Integrand& integrand) {
  for (const Factor& factor : integrand.factors) {
    if (factor.base->is_call("Erfc") && factor.exponent.is_one()) {
      const Term error_function = apply_function("Erf", factor.base->call().arguments);
      return term_by_term(
          (Sum(Scalar(1)) + error_function * Scalar(-1)) *
          (as_term(integrand.polynomial) * product_without(integrand, factor.base)));
    }
  }
  return {};
}

}  // namespace primitiva::integrator
