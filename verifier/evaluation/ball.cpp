#include "verifier/evaluation/ball.h"

#include <cmath>
#include <limits>
#include <memory>

namespace primitiva::verifier {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

// Two doubles and an exponent hold a long double exactly.
struct Split {
  double high = 0;
  double low = 0;
  int exponent = 0;
};

Split split(Real value) {
  Split parts;
  const Real mantissa = std::frexp(value, &parts.exponent);
  parts.high = static_cast<double>(mantissa);
  parts.low = static_cast<double>(mantissa - parts.high);
  return parts;
}

void set_exact(arb_ptr result, Real value) {
  const Split parts = split(value);
  arb_set_d(result, parts.high);
  if (parts.low != 0) {
    Ball low;
    acb_set_d(low, parts.low);
    arb_add(result, result, acb_realref(low.get()), 256);
  }
  arb_mul_2exp_si(result, result, parts.exponent);
}

Real nearest(arb_srcptr value) {
  const slong exponent = arf_abs_bound_lt_2exp_si(arb_midref(value));
  if (exponent < std::numeric_limits<Real>::min_exponent) {
    return 0;
  }
  if (exponent > std::numeric_limits<Real>::max_exponent) {
    return arf_sgn(arb_midref(value)) * std::numeric_limits<Real>::infinity();
  }
  Ball scratch;
  arf_ptr rest = arb_midref(acb_realref(scratch.get()));
  arf_ptr head = arb_midref(acb_imagref(scratch.get()));
  arf_mul_2exp_si(rest, arb_midref(value), -exponent);
  const double high = arf_get_d(rest, ARF_RND_NEAR);
  arf_set_d(head, high);
  arf_sub(rest, rest, head, 64, ARF_RND_NEAR);
  return std::ldexp(Real{high} + arf_get_d(rest, ARF_RND_NEAR), static_cast<int>(exponent));
}

double log2_of(mag_srcptr magnitude) {
  if (mag_is_special(magnitude) != 0) {
    return mag_is_zero(magnitude) != 0 ? -infinity : infinity;
  }
  return fmpz_get_d(MAG_EXPREF(magnitude));
}

std::string join_parts(const std::string& real, const std::string& imaginary) {
  if (imaginary == "0") {
    return real;
  }
  if (real == "0") {
    return imaginary + "*I";
  }
  return real + (imaginary.starts_with('-') ? " - " + imaginary.substr(1) : " + " + imaginary) +
         "*I";
}

std::string decimal_part(arb_srcptr part, int digits) {
  if (arb_contains_zero(part) != 0) {
    return "0";
  }
  const std::unique_ptr<char, void (*)(void*)> raw(arb_get_str(part, digits, ARB_STR_NO_RADIUS),
                                                   flint_free);
  std::string text = raw.get();
  if (text.find('.') != std::string::npos) {
    const std::size_t end = std::min(text.find('e'), text.size());
    std::size_t last = text.find_last_not_of('0', end - 1);
    last -= text[last] == '.' ? 1 : 0;
    text.erase(last + 1, end - last - 1);
  }
  return text;
}

std::string exact_part(Real value) {
  const Split parts = split(value);
  const mpq_class mantissa = mpq_class(parts.high) + mpq_class(parts.low);
  const auto shift = static_cast<mp_bitcnt_t>(std::abs(parts.exponent));
  return (parts.exponent >= 0 ? mpq_class(mantissa << shift) : mpq_class(mantissa >> shift))
      .get_str();
}

}  // namespace

Ball::Ball(Complex exact) : Ball() {
  set_exact(acb_realref(&value_), exact.real());
  set_exact(acb_imagref(&value_), exact.imag());
}

void set_rational(acb_ptr result, const mpq_class& value, slong precision) {
  arb_zero(acb_imagref(result));
  arb_ptr real = acb_realref(result);
  mag_zero(arb_radref(real));
  arf_set_mpz(arb_midref(real), value.get_num_mpz_t());
  if (value.get_den() != 1) {
    Ball denominator;
    arf_set_mpz(arb_midref(acb_realref(denominator.get())), value.get_den_mpz_t());
    arb_div(real, real, acb_realref(denominator.get()), precision);
  }
}

Complex midpoint(acb_srcptr ball) {
  if (acb_is_finite(ball) == 0) {
    return std::numeric_limits<Real>::quiet_NaN();
  }
  return {nearest(acb_realref(ball)), nearest(acb_imagref(ball))};
}

Real to_real(const mpq_class& value) {
  if (value.get_num().fits_slong_p() && value.get_den().fits_slong_p()) {
    return static_cast<Real>(value.get_num().get_si()) /
           static_cast<Real>(value.get_den().get_si());
  }
  Ball ball;
  set_rational(ball, value, 128);
  return midpoint(ball).real();
}

double log2_radius(acb_srcptr ball) {
  if (acb_is_finite(ball) == 0) {
    return infinity;
  }
  return std::max(log2_of(arb_radref(acb_realref(ball))), log2_of(arb_radref(acb_imagref(ball))));
}

double log2_lower_bound(acb_srcptr ball) {
  Magnitude bound;
  acb_get_mag_lower(bound, ball);
  return log2_of(bound);
}

double log2_upper_bound(acb_srcptr ball) {
  Magnitude bound;
  acb_get_mag(bound, ball);
  return log2_of(bound);
}

std::string decimal_text(acb_srcptr ball, int digits) {
  return join_parts(decimal_part(acb_realref(ball), digits),
                    decimal_part(acb_imagref(ball), digits));
}

std::string exact_text(Complex value) {
  return join_parts(exact_part(value.real()), exact_part(value.imag()));
}

}  // namespace primitiva::verifier
