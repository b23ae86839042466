// Enclosures of functions by Arb, in the shape of `ArbFunction`.
#pragma once

#include "verifier/functions/functions.h"

namespace primitiva::verifier::arb {

/// Whether the first `count` arguments are below 2^bits, so that a series ends in good time.
bool moderate(Balls arguments, std::size_t count, int bits = 12);

/// Whether a lower parameter of a series may be 0, -1, -2, ...
bool may_be_pole(acb_srcptr lower);
template <std::size_t index>
bool pole_in(Balls arguments) {
  return may_be_pole(arguments[index]);
}
bool zeta_may_be_pole(Balls arguments);
bool pfq_may_be_undefined(Balls arguments);

template <void (*function)(arb_ptr, slong)>
void constant(acb_ptr result, Balls /*arguments*/, slong precision) {
  function(acb_realref(result), precision);
  arb_zero(acb_imagref(result));
}

template <void (*function)(acb_ptr, acb_srcptr, slong)>
void unary(acb_ptr result, Balls arguments, slong precision) {
  function(result, arguments[0], precision);
}

template <void (*function)(arb_ptr, acb_srcptr, slong)>
void real_valued(acb_ptr result, Balls arguments, slong precision) {
  function(acb_realref(result), arguments[0], precision);
  arb_zero(acb_imagref(result));
}

using BesselSeries = void (*)(acb_ptr, acb_srcptr, acb_srcptr, int, slong);

/// A modified Bessel function by one of its two series. Where they lose digits Arb would turn to
/// quadrature, which takes minutes at high precision.
template <BesselSeries near_zero, BesselSeries asymptotic>
void by_series(acb_ptr result, acb_srcptr order, acb_srcptr z, slong precision) {
  mag_t bound;
  mag_init(bound);
  acb_get_mag(bound, z);
  const double size = mag_get_d(bound);
  mag_clear(bound);
  if (2 * size < static_cast<double>(precision)) {
    // The terms exceed the sum by up to E^(2*size).
    near_zero(result, order, z, 0, precision + static_cast<slong>(3 * size));
  } else {
    asymptotic(result, order, z, 0, precision);
  }
}

/// A function of an order and an argument.
template <void (*function)(acb_ptr, acb_srcptr, acb_srcptr, slong)>
void ordered(acb_ptr result, Balls arguments, slong precision) {
  if (moderate(arguments, 1, 8)) {
    function(result, arguments[0], arguments[1], precision);
  } else {
    acb_indeterminate(result);
  }
}

/// ArcTan[u, v], which is exactly real if both are.
void angle(acb_ptr result, Balls arguments, slong precision);
void real_part(acb_ptr result, Balls arguments, slong precision);
void imaginary_part(acb_ptr result, Balls arguments, slong precision);
void floor(acb_ptr result, Balls arguments, slong precision);
/// Truth is 1 and falsehood 0. Off the real line, `positive` looks at the real part.
void positive(acb_ptr result, Balls arguments, slong precision);
void equal(acb_ptr result, Balls arguments, slong precision);

void fresnel_s(acb_ptr result, Balls arguments, slong precision);
void fresnel_c(acb_ptr result, Balls arguments, slong precision);
void upper_gamma(acb_ptr result, Balls arguments, slong precision);
void polygamma(acb_ptr result, Balls arguments, slong precision);
void polylog(acb_ptr result, Balls arguments, slong precision);
void zeta(acb_ptr result, Balls arguments, slong precision);
void hurwitz_zeta(acb_ptr result, Balls arguments, slong precision);
void product_log(acb_ptr result, Balls arguments, slong precision);

/// The incomplete integrals take the sine and cosine of the amplitude as two more arguments,
/// because these are exactly real or imaginary where the amplitude is not.
void elliptic_f(acb_ptr result, Balls arguments, slong precision);
void elliptic_e(acb_ptr result, Balls arguments, slong precision);
void elliptic_pi(acb_ptr result, Balls arguments, slong precision);
void complete_pi(acb_ptr result, Balls arguments, slong precision);

/// A fifth argument holds Arb's flags for the differences of parameters that are integers.
void gauss_2f1(acb_ptr result, Balls arguments, slong precision);
void pfq(acb_ptr result, Balls arguments, slong precision);

}  // namespace primitiva::verifier::arb
