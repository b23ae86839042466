// Powers in hardware floating point, faster than the general `std::pow`.
#pragma once

#include <cmath>

namespace primitiva::verifier {

template <typename Number>
Number positive_power(Number base, long exponent) {
  Number result = base;
  for (long rest = exponent - 1; rest > 0; rest /= 2) {
    if (rest % 2 == 1) {
      result = result * base;
    }
    if (rest > 1) {
      base = base * base;
    }
  }
  return result;
}

template <typename Scalar>
Scalar positive_root(Scalar base, long degree) {
  switch (degree) {
    case 2:
      return std::sqrt(base);
    case 3:
      return std::cbrt(base);
    case 4:
      return std::sqrt(std::sqrt(base));
    default:
      return std::pow(base, 1 / static_cast<Scalar>(degree));
  }
}

}  // namespace primitiva::verifier
