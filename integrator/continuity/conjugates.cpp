#include "integrator/continuity/conjugates.h"

#include <algorithm>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/integration_constant.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/together.h"

namespace primitiva::integrator {
namespace {

bool is_root_of_rational(const Term& z) {
  return std::ranges::any_of(z.factors(),
                             [](const Factor& factor) {
                               return factor.base->has_variable && !factor.exponent.is_integer();
                             }) &&
         std::ranges::all_of(z.factors(), [](const Factor& factor) {
           return (2 * factor.exponent).is_integer() &&
                  (!factor.base->has_variable || is_polynomial(factor.base));
         });
}

// 1 or -1 if the other term is a logarithm with that sign and half the coefficient; otherwise 0.
int sign_as_half(const Term& area, const Term& other) {
  if (argument_of_logarithm(other) == nullptr) {
    return 0;
  }
  const Term ratio = other.constant_part() / area.constant_part() * Scalar(2);
  return ratio == Term(1) ? 1 : ratio == Term(-1) ? -1 : 0;
}

// ArcTanh[z] is Log[1 + z] - Log[1 - z^2]/2.
Sum as_logarithms(const Term& z) {
  const Sum one = Scalar(1);
  return without_constants(Sum(apply_function("Log", {one + z})) +
                           apply_function("Log", {together(one + z.pow(2) * Scalar(-1))}) *
                               Scalar(Rational(-1, 2)));
}

}  // namespace

std::optional<Sum> without_conjugates(const Sum& antiderivative) {
  for (const Term& area : antiderivative.terms()) {
    const Base* call = only_call(area);
    if (call == nullptr || !(call->is_call("ArcTanh") || call->is_call("ArcCoth"))) {
      continue;
    }
    const Term z = as_term(main_argument(call));
    for (const Term& other : antiderivative.terms()) {
      const Scalar sign = sign_as_half(area, other);
      if (sign.is_zero() || !is_root_of_rational(z)) {
        continue;
      }
      Sum joined = antiderivative + area * Scalar(-1) +
                   as_logarithms(z * sign) * (area.constant_part() * sign);
      if (joined.size() < antiderivative.size()) {
        return without_conjugates(joined).value_or(joined);
      }
    }
  }
  return std::nullopt;
}

}  // namespace primitiva::integrator
