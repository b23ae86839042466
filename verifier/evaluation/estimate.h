// Complex numbers in hardware floating point, with a running estimate of their rounding error.
#pragma once

#include <cmath>
#include <complex>
#include <limits>

#include "verifier/evaluation/powers.h"

namespace primitiva::verifier {

template <typename Scalar>
struct Estimate {
  static constexpr Scalar epsilon = std::numeric_limits<Scalar>::epsilon();

  std::complex<Scalar> value;
  Scalar error = 0;

  static Estimate none() { return {std::numeric_limits<Scalar>::quiet_NaN()}; }
  /// The result of one more operation, whose operands brought the error `inherited`.
  static Estimate rounded(std::complex<Scalar> value, Scalar inherited) {
    return {value, inherited + epsilon * (std::abs(value.real()) + std::abs(value.imag()))};
  }
  template <typename Other>
  static Estimate from(const Estimate<Other>& other) {
    const std::complex<Scalar> value(other.value);
    return {value, static_cast<Scalar>(other.error + std::abs(value.real() - other.value.real()) +
                                       std::abs(value.imag() - other.value.imag()))};
  }

  /// Within a factor of 1.5 of the modulus.
  [[nodiscard]] Scalar size() const { return std::abs(value.real()) + std::abs(value.imag()); }
  [[nodiscard]] Scalar modulus() const {
    if (value.real() == 0 || value.imag() == 0) return size();
    const Scalar square = value.real() * value.real() + value.imag() * value.imag();
    return std::isnormal(square) ? std::sqrt(square) : std::abs(value);
  }
  [[nodiscard]] bool is_finite() const { return std::isfinite(size() + error); }
  /// False for what is not finite, too.
  [[nodiscard]] bool is_nonzero() const { return size() > error && std::isfinite(size()); }
  /// Without a part that is mere noise. A value so near a cut is far more likely on it than off.
  [[nodiscard]] std::complex<Scalar> snapped() const {
    if (std::abs(value.imag()) <= error) return value.real();
    return {std::abs(value.real()) <= error ? 0 : value.real(), value.imag()};
  }

  bool operator==(const Estimate&) const = default;
  friend Estimate operator+(const Estimate& left, const Estimate& right) {
    return rounded(left.value + right.value, left.error + right.error);
  }
  friend Estimate operator-(const Estimate& left, const Estimate& right) {
    return rounded(left.value - right.value, left.error + right.error);
  }
  friend Estimate operator*(const Estimate& left, const Estimate& right) {
    const std::complex<Scalar> a = left.value;
    const std::complex<Scalar> b = right.value;
    // The library's product would also search for infinities.
    return rounded(
        {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()},
        left.error * (right.size() + right.error) + right.error * left.size());
  }
};

using Rough = Estimate<double>;

template <typename Scalar>
Estimate<Scalar> reciprocal(const Estimate<Scalar>& u) {
  if (!u.is_nonzero()) return Estimate<Scalar>::none();
  const Scalar scale = 1 / u.size();
  const std::complex<Scalar> unit = u.value * scale;
  const Scalar square = unit.real() * unit.real() + unit.imag() * unit.imag();
  return Estimate<Scalar>::rounded(std::conj(unit) * (scale / square),
                                   2 * scale * (u.error / (u.size() - u.error) + u.epsilon));
}

template <typename Scalar>
Estimate<Scalar> raised(const Estimate<Scalar>& base, long exponent) {
  return exponent > 0 ? positive_power(base, exponent)
                      : positive_power(reciprocal(base), -exponent);
}

template <typename Scalar>
Estimate<Scalar> exponential(const Estimate<Scalar>& u) {
  const Scalar modulus = std::exp(u.value.real());
  const Scalar angle = u.value.imag();
  return Estimate<Scalar>::rounded(
      angle == 0 ? modulus : modulus * std::complex(std::cos(angle), std::sin(angle)),
      modulus * (u.error + u.epsilon));
}

template <typename Scalar>
Estimate<Scalar> logarithm(const Estimate<Scalar>& u) {
  if (!u.is_nonzero()) return Estimate<Scalar>::none();
  return Estimate<Scalar>::rounded({std::log(u.modulus()), std::arg(u.snapped())},
                                   2 * u.error / (u.size() - u.error) + u.epsilon);
}

template <typename Scalar>
Estimate<Scalar> principal_root(const Estimate<Scalar>& u, long degree) {
  if (!u.is_nonzero()) return {0, positive_root(u.size() + u.error, degree)};
  const std::complex<Scalar> z = u.snapped();
  std::complex<Scalar> root;
  if (degree == 2) {
    const Scalar larger = std::sqrt((u.modulus() + std::abs(z.real())) / 2);
    const Scalar smaller = std::abs(z.imag()) / (2 * larger);
    const Scalar side = z.imag() < 0 ? -1 : 1;
    root =
        z.real() >= 0 ? std::complex(larger, side * smaller) : std::complex(smaller, side * larger);
  } else {
    root = std::polar(positive_root(u.modulus(), degree), std::arg(z) / degree);
  }
  Estimate<Scalar> result{root};
  result.error = result.size() * (u.error / u.size() + 4 * u.epsilon);
  return result;
}

}  // namespace primitiva::verifier
