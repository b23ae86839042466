// The places at which expressions are evaluated.
#pragma once

#include <algorithm>
#include <complex>
#include <limits>
#include <vector>

namespace primitiva::verifier {

using Real = long double;
using Complex = std::complex<Real>;

/// A cheap measure of size, within a factor of 1.5 of the modulus.
inline Real taxicab(Complex z) { return std::abs(z.real()) + std::abs(z.imag()); }

/// A coordinate of a point: the index of a parameter, or else the variable.
using Axis = long;
inline constexpr Axis variable_axis = std::numeric_limits<Axis>::max();

/// Every coordinate is taken as the exact binary fraction that it holds.
struct Point {
  std::vector<Complex> parameters;
  Complex x;
  /// The direction of the derivative. It matters only for functions such as Abs, whose derivative
  /// along a slanted line shows that they are not analytic.
  Complex direction = 1;

  Complex& coordinate(Axis axis) { return axis == variable_axis ? x : parameters.at(axis); }
  [[nodiscard]] bool is_real() const {
    return x.imag() == 0 &&
           std::ranges::all_of(parameters, [](Complex z) { return z.imag() == 0; });
  }
};

}  // namespace primitiva::verifier
