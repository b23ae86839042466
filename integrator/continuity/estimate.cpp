#include "integrator/continuity/estimate.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace primitiva::integrator {
namespace {

constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

// Rounding must not move a value off a cut, nor give it a negative zero.
Estimate snapped(Estimate value) {
  constexpr double noise = 1e-13;
  const double real = std::abs(value.real());
  const double imaginary = std::abs(value.imag());
  return {real <= noise * imaginary ? 0 : value.real(),
          imaginary <= noise * real ? 0 : value.imag()};
}

Estimate raised(Estimate base, const Scalar& exponent) {
  if (exponent.is_one()) {
    return base;
  }
  // The usual exponents need no logarithm.
  if (is_real(base) && exponent.is_number()) {
    const double value = base.real();
    const double count = exponent.content().to_double();
    if (count == -1 || count == 2) {
      return count == 2 ? value * value : 1 / value;
    }
    if (std::abs(count) == 0.5) {
      const double root = count > 0 ? std::sqrt(std::abs(value)) : 1 / std::sqrt(std::abs(value));
      return value >= 0 ? Estimate(root) : Estimate(0, count > 0 ? root : -root);
    }
  }
  const Estimate count = sample_value(exponent);
  if (is_real(base) && is_real(count) && (base.real() >= 0 || exponent.is_integer())) {
    return std::pow(base.real(), count.real());
  }
  return snapped(std::exp(count * std::log(base)));
}

Estimate times_i(Estimate value) { return {-value.imag(), value.real()}; }
Estimate logarithm_of(Estimate z) { return std::log(snapped(z)); }

// The standard library takes the side of a cut from the sign of a zero. These take Wolfram's.
Estimate area_tangent(Estimate z) { return (logarithm_of(1.0 + z) - logarithm_of(1.0 - z)) / 2.0; }
Estimate arc_tangent(Estimate z) { return -times_i(area_tangent(times_i(z))); }
Estimate arc_sine(Estimate z) { return std::asin(is_real(z) && z.real() > 1 ? std::conj(z) : z); }
Estimate arc_cosine(Estimate z) { return std::acos(0.0) - arc_sine(z); }
Estimate area_sine(Estimate z) { return -times_i(arc_sine(snapped(times_i(z)))); }
Estimate area_cosine(Estimate z) { return std::acosh(z); }

struct Elementary {
  std::string_view name;
  /// The name of the same function of the reciprocal.
  std::string_view reciprocal;
  Estimate (*value)(Estimate);
};

constexpr std::array<Elementary, 11> elementary_functions{
    {{"Sin", "", [](Estimate z) { return z.imag() == 0 ? std::sin(z.real()) : std::sin(z); }},
     {"Cos", "", [](Estimate z) { return z.imag() == 0 ? std::cos(z.real()) : std::cos(z); }},
     {"Sinh", "", [](Estimate z) { return std::sinh(z); }},
     {"Cosh", "", [](Estimate z) { return std::cosh(z); }},
     {"Log", "", logarithm_of},
     {"ArcTanh", "ArcCoth", area_tangent},
     {"ArcTan", "ArcCot", arc_tangent},
     {"ArcSin", "ArcCsc", arc_sine},
     {"ArcCos", "ArcSec", arc_cosine},
     {"ArcSinh", "ArcCsch", area_sine},
     {"ArcCosh", "ArcSech", area_cosine}}};

Estimate estimate_call(const Call& call, double x) {
  for (const auto& [name, reciprocal, value] : elementary_functions) {
    if (call.arguments.size() == 1 && (call.name == name || call.name == reciprocal)) {
      const Estimate z = estimate(call.arguments[0], x);
      return value(call.name == name ? z : snapped(1.0 / z));
    }
  }
  return no_value;
}

Estimate estimate_polynomial(const Polynomial& polynomial, double x) {
  Estimate value;
  for (long k = polynomial.degree(); k >= 0; --k) {
    const Scalar& coefficient = polynomial.coefficients()[k];
    value = value * x + (coefficient.is_zero() ? 0 : sample_value(coefficient));
  }
  return value;
}

Estimate estimate_base(const Base* base, double x) {
  switch (base->type()) {
    case Base::Type::constant:
      return sample_value(base->scale);
    case Base::Type::polynomial:
      return estimate_polynomial(base->polynomial(), x);
    case Base::Type::product:
      return estimate(base->product(), x);
    case Base::Type::sum:
      return estimate(base->sum(), x);
    case Base::Type::call:
      return estimate_call(base->call(), x);
    default:
      return no_value;
  }
}

}  // namespace

Estimate estimate(const Factor& factor, double x) {
  if (!factor.base->is(Base::Type::exponential)) {
    return raised(snapped(estimate_base(factor.base, x)), factor.exponent);
  }
  const auto& [radix, argument] = factor.base->exponential();
  return snapped(std::exp(logarithm_of(estimate(radix, x)) * estimate(argument, x) *
                          sample_value(factor.exponent)));
}

Estimate estimate(const Term& term, double x) {
  Estimate value = sample_value(term.coefficient());
  for (const Factor& factor : term.factors()) {
    value *= estimate(factor, x);
  }
  return snapped(value);
}

Estimate estimate(const Sum& sum, double x) {
  Estimate value;
  for (const Term& term : sum.terms()) {
    value += estimate(term, x);
  }
  return snapped(value);
}

}  // namespace primitiva::integrator
