// Powers in hardware floating point, faster than the general `std::pow`.
#pragma once

#include <cmath>
#include <cstdlib>

#include "verifier/evaluation/point.h"

namespace primitiva::verifier {

template <typename Number>
Number integer_power(Number base, long exponent) {
  Number result = 1;
  for (long rest = std::abs(exponent); rest > 0; rest /= 2) {
    if (rest % 2 == 1) {
      result *= base;
    }
    if (rest > 1) {
      base *= base;
    }
  }
  return exponent < 0 ? Number{1} / result : result;
}

inline Real positive_root(Real base, long degree) {
  switch (degree) {
    case 2:
      return std::sqrt(base);
    case 3:
      return std::cbrt(base);
    case 4:
      return std::sqrt(std::sqrt(base));
    default:
      return std::pow(base, Real{1} / static_cast<Real>(degree));
  }
}

}  // namespace primitiva::verifier
