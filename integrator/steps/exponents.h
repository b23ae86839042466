// What the exponents of an integrand say about it.
#pragma once

#include "integrator/steps/integrand.h"

namespace primitiva::integrator {

// An exponential is a whole power of itself, whatever its exponent.
inline bool is_exponential(const Factor& factor) {
  return factor.base->is(Base::Type::exponential);
}
/// A fractional or symbolic power.
inline bool is_radical(const Factor& factor) {
  return !factor.exponent.is_integer() && !is_exponential(factor);
}
inline bool is_pole(const Factor& factor) {
  return factor.exponent.is_negative_integer() && !is_exponential(factor);
}
inline bool is_whole_power(const Factor& factor) {
  return factor.exponent.is_positive_integer() || is_exponential(factor);
}

/// The power of the variable that the integrand goes as at infinity, over its polynomial bases.
Scalar total_degree(const Integrand& integrand);

/// The degree of the polynomial times the whole powers, and if asked over the poles.
long rational_degree(const Integrand& integrand, bool with_poles);

/// Whether `(a + b*x)^m * (c + d*x)^n` has an elementary or an elliptic antiderivative.
bool has_closed_form(const Scalar& m, const Scalar& n);

/// Whether its radicals are such that reduction can end in elementary or elliptic integrals.
bool reduces_to_closed_forms(const Integrand& integrand);

/// The linear factor with the highest whole exponent, or null.
const Factor* highest_whole_power(const Integrand& integrand);

/// The same integrand with its whole powers of polynomials multiplied into its polynomial.
Integrand gathered(const Integrand& integrand);

/// The product of the factors other than one.
Term product_without(const Integrand& integrand, const Base* base);

}  // namespace primitiva::integrator
