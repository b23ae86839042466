#include "definite/range/interval.h"

#include <cmath>
#include <limits>
#include <numbers>

#include "definite/undecided.h"

namespace primitiva::definite {

long double position(const Expr& point, Region& region) {
  constexpr long double endless = std::numeric_limits<long double>::infinity();
  if (is_infinite(point)) return point == infinity() ? endless : -endless;
  if (!region.is_real(point)) throw Undecided(print(point) + " is not real");
  return region.value(point)->real();
}

int order_of(const Expr& left, const Expr& right, Region& region) {
  if (left == right) return 0;
  if (is_infinite(left) || is_infinite(right)) {
    return left == infinity() || right == -infinity() ? 1 : -1;
  }
  return region.sign_of(expanded(left - right));
}

Expr inner_point(const Interval& interval, const Expr& share) {
  const Expr odds = share / (number(1) - share);
  if (!is_infinite(interval.from)) {
    return interval.from +
           (is_infinite(interval.to) ? odds : share * (interval.to - interval.from));
  }
  return (is_infinite(interval.to) ? odds : interval.to) - number(1) / odds;
}

std::vector<long double> grid(const Interval& interval, Region& region) {
  constexpr int size = 257;
  const long double from = position(interval.from, region);
  const long double to = position(interval.to, region);
  std::vector<long double> points;
  for (int i = 1; i < size; ++i) {
    const double root = std::sin(std::numbers::pi / 2 * i / size);
    const long double share = root * root;
    const long double odds = share / (1 - share);
    if (std::isfinite(from)) {
      points.push_back(from + (std::isfinite(to) ? share * (to - from) : odds));
    } else {
      points.push_back((std::isfinite(to) ? to : odds) - 1 / odds);
    }
  }
  return points;
}

}  // namespace primitiva::definite
