#include "verifier/functions/boost_functions.h"

#include <algorithm>
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <boost/math/quadrature/tanh_sinh.hpp>
#include <boost/math/special_functions/bessel.hpp>
#include <boost/math/special_functions/ellint_1.hpp>
#include <boost/math/special_functions/ellint_2.hpp>
#include <boost/math/special_functions/ellint_3.hpp>
#include <boost/math/special_functions/erf.hpp>
#include <boost/math/special_functions/expint.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/special_functions/hypergeometric_pFq.hpp>
#include <boost/math/special_functions/lambert_w.hpp>
#include <boost/math/special_functions/polygamma.hpp>
#include <boost/math/special_functions/zeta.hpp>
#include <cmath>
#include <exception>
#include <limits>
#include <vector>

namespace primitiva::verifier::boost_math {
namespace {

namespace math = boost::math;

constexpr Real unknown = std::numeric_limits<Real>::quiet_NaN();
constexpr Real epsilon = std::numeric_limits<Real>::epsilon();
// A series of radius one crawls beyond this.
constexpr Real quick_radius = 0.8L;

// Boost.Math throws where a value is not real, overflows or does not converge.
template <typename Compute>
Real attempt(bool in_domain, const Compute& compute) {
  try {
    return in_domain ? compute() : unknown;
  } catch (const std::exception&) {
    return unknown;
  }
}

bool moderate(Reals values) {
  return std::ranges::all_of(values, [](Real value) { return std::abs(value) <= 64; });
}

bool is_order(Real value) { return value >= 0 && value <= 64 && value == std::floor(value); }

bool is_pole(Real lower) { return lower < 0.5L && std::abs(lower - std::round(lower)) < 1e-6L; }

Real series(const std::vector<Real>& upper, const std::vector<Real>& lower, Real z) {
  const bool converges = upper.size() <= lower.size() ||
                         (upper.size() == lower.size() + 1 && std::abs(z) <= quick_radius);
  return attempt(converges && moderate(upper) && moderate(lower) && std::abs(z) <= 64 &&
                     std::ranges::none_of(lower, is_pole),
                 [&] {
                   Real error = 0;
                   const Real value = math::hypergeometric_pFq(upper, lower, z, &error);
                   return error <= 256 * epsilon * std::abs(value) ? value : unknown;
                 });
}

// Boost.Math takes the modulus k, where Wolfram takes m = k^2.
bool has_modulus(Real m) { return m >= 0 && m < 1; }

}  // namespace

Real erf(Reals arguments) {
  return attempt(true, [&] { return math::erf(arguments[0]); });
}

Real erfc(Reals arguments) {
  return attempt(true, [&] { return math::erfc(arguments[0]); });
}

Real ei(Reals arguments) {
  return attempt(true, [&] { return math::expint(arguments[0]); });
}

Real en(Reals arguments) {
  return attempt(is_order(arguments[0]) && arguments[1] > 0,
                 [&] { return math::expint(static_cast<unsigned>(arguments[0]), arguments[1]); });
}

Real gamma(Reals arguments) {
  return attempt(true, [&] { return math::tgamma(arguments[0]); });
}

Real upper_gamma(Reals arguments) {
  return attempt(moderate(arguments) && arguments[0] > 0 && arguments[1] > 0,
                 [&] { return math::tgamma(arguments[0], arguments[1]); });
}

Real log_gamma(Reals arguments) {
  return attempt(arguments[0] > 0, [&] { return math::lgamma(arguments[0]); });
}

Real polygamma(Reals arguments) {
  return attempt(is_order(arguments[0]),
                 [&] { return math::polygamma(static_cast<int>(arguments[0]), arguments[1]); });
}

Real zeta(Reals arguments) {
  return attempt(moderate(arguments), [&] { return math::zeta(arguments[0]); });
}

Real product_log(Reals arguments) {
  return attempt(arguments[0] > -0.36L, [&] { return math::lambert_w0(arguments[0]); });
}

Real bessel_j(Reals arguments) {
  return attempt(moderate(arguments) && arguments[1] > 0,
                 [&] { return math::cyl_bessel_j(arguments[0], arguments[1]); });
}

Real bessel_y(Reals arguments) {
  return attempt(moderate(arguments) && arguments[1] > 0,
                 [&] { return math::cyl_neumann(arguments[0], arguments[1]); });
}

Real bessel_i(Reals arguments) {
  return attempt(moderate(arguments) && arguments[1] > 0,
                 [&] { return math::cyl_bessel_i(arguments[0], arguments[1]); });
}

Real bessel_k(Reals arguments) {
  return attempt(moderate(arguments) && arguments[1] > 0,
                 [&] { return math::cyl_bessel_k(arguments[0], arguments[1]); });
}

Real complete_k(Reals arguments) {
  return attempt(has_modulus(arguments[0]),
                 [&] { return math::ellint_1(std::sqrt(arguments[0])); });
}

Real complete_e(Reals arguments) {
  return attempt(has_modulus(arguments[0]),
                 [&] { return math::ellint_2(std::sqrt(arguments[0])); });
}

Real complete_pi(Reals arguments) {
  return attempt(has_modulus(arguments[1]) && arguments[0] < 1,
                 [&] { return math::ellint_3(std::sqrt(arguments[1]), arguments[0]); });
}

Real elliptic_f(Reals arguments) {
  return attempt(has_modulus(arguments[1]),
                 [&] { return math::ellint_1(std::sqrt(arguments[1]), arguments[0]); });
}

Real elliptic_e(Reals arguments) {
  return attempt(has_modulus(arguments[1]),
                 [&] { return math::ellint_2(std::sqrt(arguments[1]), arguments[0]); });
}

Real elliptic_pi(Reals arguments) {
  return attempt(has_modulus(arguments[2]) && arguments[0] < 1, [&] {
    return math::ellint_3(std::sqrt(arguments[2]), arguments[0], arguments[1]);
  });
}

Real gauss_2f1(Reals arguments) {
  const Real a = arguments[0];
  const Real b = arguments[1];
  const Real c = arguments[2];
  const Real z = arguments[3];
  // Pfaff's transformation brings a negative argument into the unit interval.
  return z >= 0 ? series({a, b}, {c}, z)
                : std::pow(1 - z, -a) * series({a, c - b}, {c}, z / (z - 1));
}

Real pfq(Reals arguments) {
  const auto lower = arguments.begin() + 1 + std::lround(arguments[0]);
  return series({arguments.begin() + 1, lower}, {lower, arguments.end() - 1}, arguments.back());
}

Real appell_f1(Reals arguments) {
  const Real a = arguments[0];
  const Real gap = arguments[3] - a;
  const Real x = arguments[4];
  const Real y = arguments[5];
  return attempt(moderate(arguments) && a > 0.2L && gap > 0.2L && x < 0.9L && y < 0.9L, [&] {
    // The second argument is the signed distance to the nearer end, which keeps its digits.
    const auto integrand = [&](Real t, Real to_end) {
      return std::pow(to_end < 0 ? -to_end : t, a - 1) *
             std::pow(to_end < 0 ? 1 - t : to_end, gap - 1) * std::pow(1 - x * t, -arguments[1]) *
             std::pow(1 - y * t, -arguments[2]);
    };
    thread_local math::quadrature::tanh_sinh<Real> rule(6);
    return rule.integrate(integrand, Real{0}, Real{1}, 1e-12L) * math::tgamma(arguments[3]) /
           (math::tgamma(a) * math::tgamma(gap));
  });
}

Quadrature integrate(const std::function<double(double)>& integrand) {
  Quadrature result;
  result.value = math::quadrature::gauss_kronrod<double, 21>::integrate(
      integrand, -1.0, 1.0, 0, 0.0, &result.error, &result.mass);
  return result;
}

}  // namespace primitiva::verifier::boost_math
