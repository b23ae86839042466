// The places at which expressions are evaluated.
#pragma once

#include <complex>
#include <vector>

namespace primitiva::verifier {

using Real = long double;
using Complex = std::complex<Real>;

/// A cheap measure of size, within a factor of 1.5 of the modulus.
inline Real taxicab(Complex z) { return std::abs(z.real()) + std::abs(z.imag()); }

/// Every coordinate is taken as the exact binary fraction that it holds.
struct Point {
  std::vector<Complex> parameters;
  Complex x;
  /// The direction of the derivative. It matters only for functions such as Abs, whose derivative
  /// along a slanted line shows that they are not analytic.
  Complex direction = 1;
};

}  // namespace primitiva::verifier
