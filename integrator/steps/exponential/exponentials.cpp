// Steps that bring exponentials to one radix, or make them algebraic.
#include <algorithm>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/derivative.h"
#include "integrator/algebra/kernels/exponential.h"
#include "integrator/algebra/kernels/transport.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/together.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/exponential/exponential_chart.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

// A positive rational radix as the highest power of a number above one.
std::optional<std::pair<Rational, long>> as_power_of_number(const Sum& radix) {
  const Scalar value = radix.is_scalar() ? radix.terms()[0].coefficient() : Scalar();
  if (!value.is_number() || value.content() <= 0) {
    return std::nullopt;
  }
  const auto primes = value.content().prime_powers();
  Rational degree = 0;
  for (const auto& [prime, count] : primes) {
    degree = gcd(degree, count);
  }
  const long signed_degree = (value.content() < 1 ? -degree : degree).to_count();
  Rational root = 1;
  for (const auto& [prime, count] : primes) {
    root = root * prime.pow(count / signed_degree);
  }
  return std::pair(root, signed_degree);
}

// The inverse function f, where the factor is Exp(k*f).
const Base* inverse_in_exponent(const Factor& factor) {
  if (!is_exponential(factor) || !is_natural(factor.base->exponential().radix)) {
    return nullptr;
  }
  const Base* call = only_call(factor.base->exponential().argument);
  return call != nullptr && call->families == Family::inverse ? call : nullptr;
}

// Exp(k*f) by Euler's formula, for k a whole multiple of 1 or of I.
std::optional<Term> by_sine_and_cosine(const Call& call, const Scalar& k) {
  const Function& function = *call.function;
  const Scalar unit = function.is_hyperbolic ? 1 : to_scalar(imaginary_unit());
  const Scalar count = k / unit;
  if (!count.is_integer()) {
    return std::nullopt;
  }
  const Scalar sign = count.content().sign();
  const Term sum = together(evaluate_row(*function.cosine, call) +
                            evaluate_row(*function.sine, call) * (sign * unit));
  return in_lowest_terms(power(sum, sign * count));
}

}  // namespace

Rewrites substitute_exponential(const Integrand& integrand) {
  const std::optional<InExponential> found = in_exponential(as_term(integrand));
  return found ? rewritten(found->constant * found->rate.inverse(),
                           found->inner * Term(variable_base(), -1), found->back)
               : Rewrites();
}

Rewrites lower_radices(const Integrand& integrand) {
  bool has_changed = false;
  Transport transport = Transport::in_place([&](const Factor& factor) -> std::optional<Term> {
    const auto power = is_exponential(factor) ? as_power_of_number(factor.base->exponential().radix)
                                              : std::nullopt;
    if (!power || power->second == 1) {
      return std::nullopt;
    }
    has_changed = true;
    return exponential(Scalar(power->first),
                       factor.base->exponential().argument * (factor.exponent * power->second));
  });
  const std::optional<Term> image = transport.image(as_term(integrand));
  return image && has_changed ? rewritten({}, *image, transport.back()) : Rewrites();
}

Rewrites join_exponentials(const Integrand& integrand) {
  Term product;
  Sum exponent;
  Term rest = as_term(integrand.polynomial);
  for (const Factor& factor : integrand.factors) {
    const bool joins = is_exponential(factor) && !factor.base->exponential().radix.has_variable();
    (joins ? product : rest).multiply(factor.base, factor.exponent);
    exponent += joins ? logarithm_of_exponential(factor) : Sum();
  }
  if (product.factors().size() < 2) {
    return {};
  }
  const Term joined = exponential(as_argument(exponent));
  const auto back = std::make_shared<Substitution>();
  back->restore(product, joined);
  return rewritten({}, rest * joined, back);
}

Rewrites exponential_of_inverse(const Integrand& integrand) {
  const auto factor = std::ranges::find_if(integrand.factors, inverse_in_exponent);
  if (factor == integrand.factors.end()) {
    return {};
  }
  const Call& call = inverse_in_exponent(*factor)->call();
  const Term rest = as_term(integrand.polynomial) * product_without(integrand, factor->base);
  Rewrites rewrites;
  if (const std::optional<Term> value = by_sine_and_cosine(call, factor->exponent)) {
    rewrites = rewritten({}, rest * *value);
  }
  if (call.function->exponential && rewrites.empty()) {
    const Term value = as_term(evaluate_row(*call.function->exponential, call, factor->exponent));
    const auto back = std::make_shared<Substitution>();
    if (std::ranges::none_of(value.factors(), &Scalar::is_number, &Factor::exponent)) {
      back->restore(Term(factor->base, factor->exponent), value);
    }
    rewrites.push_back(rewritten({}, rest * value, back)[0]);
    // In the angle itself a real exponent stays real.
    if (!call.function->is_hyperbolic && !over_imaginary_unit(factor->exponent)) {
      std::ranges::move(substitute_inverse(integrand), std::back_inserter(rewrites));
    }
  }
  return rewrites;
}

}  // namespace primitiva::integrator
