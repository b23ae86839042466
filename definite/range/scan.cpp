#include "definite/range/scan.h"

#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <limits>

#include "definite/numerics/curve.h"
#include "definite/undecided.h"

namespace primitiva::definite {
namespace {

constexpr long max_denominator = 360;
// A minimum is found to half the digits, and counts as a zero if it is this far below its
// neighbours.
constexpr long double zero_depth = 1e-5L;
constexpr long double recognition_tolerance = 1e-7L;

void add_scanned(long double place, const Expr& expr, const Interval& interval, Region& region,
                 Zeros& zeros) {
  for (const Expr& unit : {number(1), pi()}) {
    const long double ratio = place / position(unit, region);
    for (long denominator = 1; denominator <= max_denominator; ++denominator) {
      const long double numerator = std::round(ratio * denominator);
      if (std::abs(ratio - numerator / denominator) > recognition_tolerance) continue;
      const Expr point = exactly(numerator) / number(denominator) * unit;
      const auto value = attempt([&] { return substitute(expr, interval.x, point); });
      if (!value || !region.is_zero(*value)) break;
      if (order_of(interval.from, point, region) < 0 && order_of(point, interval.to, region) < 0) {
        zeros.exact.push_back(point);
      }
      return;
    }
  }
  zeros.approximate.push_back(place);
}

}  // namespace

void scan_for_zeros(const Expr& expr, const Interval& interval, Region& region, Zeros& zeros) {
  region.doubt(call("List", {expr, interval.from, interval.to}));
  Curve curve(with(expr, region.sample()), interval.x);
  const std::vector<long double> points = grid(interval, region);
  std::vector<Complex> values;
  for (const long double point : points) values.push_back(curve.roughly(point));
  const auto size_at = [&](long double x) { return std::abs(curve.roughly(x)); };
  const auto crosses = [&](std::size_t i) {
    return values[i].imag() == 0 && values[i + 1].imag() == 0 &&
           values[i].real() * values[i + 1].real() < 0;
  };
  for (std::size_t i = 0; i + 1 < points.size(); ++i) {
    region.time_left();
    const long double size = std::abs(values[i]);
    const long double next = std::abs(values[i + 1]);
    if (crosses(i)) {
      long double low = points[i];
      long double high = points[i + 1];
      for (int bit = 0; bit < std::numeric_limits<long double>::digits; ++bit) {
        const long double middle = (low + high) / 2;
        (curve.roughly(middle).real() * values[i].real() > 0 ? low : high) = middle;
      }
      if (size_at(low) <= zero_depth * std::max(size, next))
        add_scanned(high, expr, interval, region, zeros);
    } else if (i > 0 && !crosses(i - 1) && size < std::abs(values[i - 1]) && size < next) {
      const auto [place, depth] = boost::math::tools::brent_find_minima(
          size_at, points[i - 1], points[i + 1], std::numeric_limits<long double>::digits);
      if (depth <= zero_depth * next) add_scanned(place, expr, interval, region, zeros);
    }
  }
}

}  // namespace primitiva::definite
