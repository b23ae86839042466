// Special functions at real points by Boost.Math, in the shape of `RealFunction`.
#pragma once

#include <functional>

#include "verifier/functions/functions.h"

namespace primitiva::verifier::boost_math {

Real erf(Reals arguments);
Real erfc(Reals arguments);
Real ei(Reals arguments);
Real en(Reals arguments);
Real gamma(Reals arguments);
Real upper_gamma(Reals arguments);
Real log_gamma(Reals arguments);
Real polygamma(Reals arguments);
Real zeta(Reals arguments);
Real product_log(Reals arguments);
Real bessel_j(Reals arguments);
Real bessel_y(Reals arguments);
Real bessel_i(Reals arguments);
Real bessel_k(Reals arguments);

Real complete_k(Reals arguments);
Real complete_e(Reals arguments);
Real complete_pi(Reals arguments);
Real elliptic_f(Reals arguments);
Real elliptic_e(Reals arguments);
Real elliptic_pi(Reals arguments);

Real gauss_2f1(Reals arguments);
Real pfq(Reals arguments);
/// By quadrature of Euler's integral, so only for c > a > 0.
Real appell_f1(Reals arguments);

struct Quadrature {
  double value = 0;
  double error = 0;
  /// The integral of the absolute value.
  double mass = 0;
};

/// One Gauss-Kronrod rule of 21 points on [-1, 1].
Quadrature integrate(const std::function<double(double)>& integrand);

}  // namespace primitiva::verifier::boost_math
