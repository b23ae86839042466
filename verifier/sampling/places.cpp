#include "verifier/sampling/places.h"

#include <algorithm>
#include <cmath>

namespace primitiva::verifier {
namespace {

// Stretches that span more than this ratio get a point near their inner end as well.
constexpr Real wide_ratio = 32;
constexpr int kept_bits = 11;

Place beyond(Real landmark, Real side, Random& random) {
  const Real room = std::max<Real>(1, std::abs(landmark)) * random.between(0.3, 2);
  return {trimmed(landmark + side * room, room), room};
}

}  // namespace

Real trimmed(Real value, Real room) {
  if (!std::isnormal(room)) {
    return value;
  }
  const Real unit = std::ldexp(Real{1}, std::ilogb(room) - kept_bits);
  return (2 * std::floor(value / unit / 2) + 1) * unit;
}

Complex trimmed(Complex value, Real room) {
  return {trimmed(value.real(), room), value.imag() == 0 ? 0 : trimmed(value.imag(), room)};
}

std::vector<Place> places_between(const std::vector<Real>& landmarks, Random& random) {
  std::vector<Place> found{beyond(landmarks.back(), 1, random)};
  for (std::size_t i = landmarks.size() - 1; i > 0; --i) {
    const Real low = landmarks[i - 1];
    const Real high = landmarks[i];
    const Real x = low + (high - low) * random.between(0.2, 0.8);
    const Real room = std::min(x - low, high - x);
    found.push_back({trimmed(x, room), room});
    const Real inner = high > 0 ? low : high;
    if (high - low > wide_ratio * std::max<Real>(1, std::abs(inner))) {
      found.push_back(beyond(inner, high > 0 ? 1 : -1, random));
    }
  }
  found.push_back(beyond(landmarks.front(), -1, random));
  return found;
}

}  // namespace primitiva::verifier
