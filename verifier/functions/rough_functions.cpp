#include "verifier/functions/rough_functions.h"

namespace primitiva::verifier::rough {
namespace {

Rough times_i(const Rough& u) { return {{-u.value.imag(), u.value.real()}, u.error}; }
Rough over_i(const Rough& u) { return {{u.value.imag(), -u.value.real()}, u.error}; }

// The sign of a zero picks the side of a cut, and Wolfram's is the lower one beyond 1.
std::complex<double> beside_cut(const Rough& u) {
  const std::complex<double> z = u.snapped();
  return {z.real(), z.imag() == 0 && z.real() > 0 ? -0.0 : z.imag()};
}

double distance_from_branch_points(const Rough& u) { return (Rough{1} - u * u).size(); }

// The value of a function whose derivative is 1/Sqrt[1 - u^2], up to a unit.
Rough like_asin(std::complex<double> value, const Rough& u) {
  return Rough::rounded(value, 4 * u.error / std::sqrt(distance_from_branch_points(u) + u.error) +
                                   2 * Rough::epsilon * Rough{value}.size());
}

}  // namespace

Rough sin(const Rough& u) {
  if (u.value.imag() == 0) return Rough::rounded(std::sin(u.value.real()), u.error);
  const Rough result{std::sin(u.value)};
  return Rough::rounded(result.value, u.error * (1 + result.size()) + u.epsilon * result.size());
}

Rough cos(const Rough& u) {
  if (u.value.imag() == 0) return Rough::rounded(std::cos(u.value.real()), u.error);
  const Rough result{std::cos(u.value)};
  return Rough::rounded(result.value, u.error * (1 + result.size()) + u.epsilon * result.size());
}

Rough sinh(const Rough& u) { return over_i(sin(times_i(u))); }
Rough cosh(const Rough& u) { return cos(times_i(u)); }
Rough asin(const Rough& u) { return like_asin(std::asin(beside_cut(u)), u); }
Rough acos(const Rough& u) { return like_asin(std::acos(beside_cut(u)), u); }
Rough atan(const Rough& u) { return over_i(atanh(times_i(u))); }
Rough asinh(const Rough& u) { return over_i(asin(times_i(u))); }
Rough acosh(const Rough& u) { return like_asin(std::acosh(u.snapped()), u); }

Rough atanh(const Rough& u) {
  const double distance = distance_from_branch_points(u);
  if (!(distance > 4 * u.error)) return Rough::none();
  const Rough result{std::atanh(beside_cut(u))};
  return Rough::rounded(result.value, 2 * u.error / distance + 2 * u.epsilon * result.size());
}

Rough abs(const Rough& u) { return Rough::rounded(u.modulus(), u.error); }
Rough real_part(const Rough& u) { return {u.value.real(), u.error}; }

}  // namespace primitiva::verifier::rough
