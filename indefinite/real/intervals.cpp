#include "indefinite/real/intervals.h"

#include "definite/range/pieces.h"
#include "definite/undecided.h"
#include "definite/values/presentation.h"
#include "indefinite/steps.h"

namespace primitiva::indefinite {
namespace {

std::vector<Piece> pieces_of(const Expr& integrand, const Expr& x, Region& region) {
  const Partition found = partition(integrand, {x, -infinity(), infinity()}, region);
  if (!found.is_exact || found.misses_steps) throw Undecided("the steps have no exact places");
  std::vector<Piece> pieces;
  for (Piece piece : found.pieces) {
    if (!pieces.empty() && pieces.back().integrand == piece.integrand) {
      pieces.back().interval.to = piece.interval.to;
    } else {
      pieces.push_back(std::move(piece));
    }
  }
  if (!region.conditions().empty()) throw Undecided("the parameters decide the order of the steps");
  return pieces;
}

Expr nearest_point(const Interval& interval, Region& region) {
  const auto beyond = [&](const Expr& end, long side) {
    if (is_infinite(end)) return interval.x;
    const Expr point = presented(end, region);
    return point + number(side) * call("Abs", {expanded(interval.x - point)});
  };
  const Expr twice = beyond(interval.from, 1) + beyond(interval.to, -1);
  return twice / number(2);
}

}  // namespace

integrator::Result by_intervals(const Expr& integrand, const Expr& x, const Integrator& integrate,
                                Region& region) {
  integrator::Result result;
  Expr total;
  for (const auto& [interval, part] : pieces_of(integrand, x, region)) {
    const integrator::Result found = integrate(part);
    if (!found.antiderivative) throw Undecided(found.message);
    for (const Expr& end : {interval.from, interval.to}) {
      if (!is_infinite(end) && !region.value(substitute(*found.antiderivative, x, end))) {
        throw Undecided("an antiderivative has no value at the end of its interval");
      }
    }
    total = total + substitute(*found.antiderivative, x, nearest_point(interval, region));
    take_part(
        result, found, "intervals",
        "Integrate on each interval between the steps, and hold that part constant outside it.",
        total);
  }
  return result;
}

}  // namespace primitiva::indefinite
