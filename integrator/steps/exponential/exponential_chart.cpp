#include "integrator/steps/exponential/exponential_chart.h"

#include <algorithm>

#include "integrator/algebra/kernels/angle.h"
#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/derivative.h"
#include "integrator/algebra/kernels/exponential.h"
#include "integrator/algebra/kernels/transport.h"
#include "integrator/algebra/terms/collect.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/traversal.h"

namespace primitiva::integrator {
namespace {

// The logarithmic derivative of an exponential, or of a radical of one, if it is constant.
std::optional<Scalar> rate_of(const Factor& factor) {
  const Base* base = factor.base;
  if (base->families != Family::exponential || base->is(Base::Type::sum)) {
    return std::nullopt;
  }
  const std::optional<Sum> rate = logarithmic_derivative(Term(base, factor.exponent));
  return rate && !rate->has_variable() ? std::optional(to_scalar(*rate)) : std::nullopt;
}

bool is_linear_periodic(const Base* base) {
  return is_periodic_kernel(base) && constant_slope(as_term(main_argument(base)));
}

struct Growth {
  Factor factor;
  Scalar rate;
};

// The exponentials inside the factor. Fails if the variable stands outside of them.
bool append_growths(const Factor& factor, std::vector<Growth>& growths) {
  bool fits = true;
  walk(factor, [&](const Factor& part) {
    const Factor own = is_linear_periodic(part.base)
                           ? as_exponentials(part.base).terms()[0].variable_part().factors()[0]
                           : part;
    const std::optional<Scalar> rate = rate_of(own);
    if (rate) {
      growths.push_back({own, *rate});
    }
    fits = fits && !is_algebraic(part.base);
    return fits && !rate;
  });
  return fits;
}

// The exponential of which all the others are whole powers, up to constants.
std::optional<Growth> common_growth(const std::vector<Growth>& growths) {
  std::vector<Scalar> ratios;
  ratios.reserve(growths.size());
  for (const Growth& growth : growths) {
    ratios.push_back(growth.rate / growths[0].rate);
  }
  const std::optional<Scalar> step =
      std::ranges::all_of(ratios, &Scalar::is_number) ? common_step(ratios) : std::nullopt;
  if (!step) {
    return std::nullopt;
  }
  const Growth& first = growths[0];
  const bool all_fall = std::ranges::all_of(
      growths, [](const Growth& growth) { return growth.factor.exponent.content() < 0; });
  const Scalar signed_step = first.factor.exponent.content() < 0 && !all_fall ? -*step : *step;
  return Growth{{first.factor.base, first.factor.exponent * signed_step}, first.rate * signed_step};
}

}  // namespace

Sum as_exponentials(const Base* periodic_kernel) {
  const bool is_hyperbolic = periodic_kernel->call().function->is_hyperbolic;
  const bool is_sine = periodic_kernel->call().function->parity == Parity::odd;
  const Scalar unit = is_hyperbolic ? 1 : to_scalar(imaginary_unit());
  const Sum exponent = main_argument(periodic_kernel) * unit;
  const Scalar half = is_sine ? 1 / (2 * unit) : Rational(1, 2);
  return Sum(exponential(exponent) * half) +
         exponential(exponent * Scalar(-1)) * (is_sine ? -half : half);
}

std::optional<InExponential> in_exponential(const Term& value, Powers outer_powers) {
  std::vector<Growth> nested;
  std::vector<Growth> outer;
  Term rest = value.constant_part();
  const Term varying = value.variable_part();
  for (const Factor& factor : varying.factors()) {
    if (const std::optional<Scalar> rate = rate_of(factor)) {
      outer.push_back({factor, *rate});
    } else if (append_growths(factor, nested)) {
      rest.multiply(factor.base, factor.exponent);
    } else {
      return std::nullopt;
    }
  }
  if (outer_powers == Powers::whole) {
    nested.insert(nested.end(), outer.begin(), outer.end());
  }
  const std::optional<Growth> growth = nested.empty() ? std::nullopt : common_growth(nested);
  if (!growth || growth->rate.is_zero()) {
    return std::nullopt;
  }
  const Term unit(growth->factor.base, growth->factor.exponent);
  const auto image_of = [&](const Factor& factor) -> std::optional<Term> {
    const std::optional<Scalar> rate = rate_of(factor);
    const Scalar count = rate ? *rate / growth->rate : Scalar();
    if (!rate || !count.is_integer()) {
      return std::nullopt;
    }
    const Term constant = Term(factor.base, factor.exponent) / power(unit, count);
    return constant.has_variable() ? std::nullopt
                                   : std::optional(Term(variable_base(), count) * constant);
  };
  Transport transport(Substitution(unit), [&](const Factor& factor) -> std::optional<Term> {
    if (!is_linear_periodic(factor.base) || !factor.exponent.is_integer()) {
      return image_of(factor);
    }
    const std::optional<Sum> inner = transport.image(as_exponentials(factor.base));
    return inner ? std::optional(power(*inner, factor.exponent)) : std::nullopt;
  });
  const Base* carrier = transport.add_carrier({0, 1}, {growth->factor});
  std::optional<Transport::Carried> carried = transport.carry(rest);
  if (!carried) {
    return std::nullopt;
  }
  for (const auto& [factor, rate] : outer) {
    const Term inner(carrier, rate / growth->rate);
    carried->inner *= inner;
    carried->constant *= Term(factor.base, factor.exponent) / transport.back()->undo(inner);
  }
  return InExponential{unit, growth->rate, carried->constant, carried->inner, transport.back()};
}

}  // namespace primitiva::integrator
