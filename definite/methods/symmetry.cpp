#include "definite/methods/symmetry.h"

#include <algorithm>

#include "definite/algebra/factoring.h"
#include "definite/undecided.h"
#include "definite/values/simplify.h"

namespace primitiva::definite {
namespace {

/// Whether it agrees with `other` to hundreds of digits at points of no special kind. Both are
/// analytic, so they are then the same.
bool agrees(const Expr& expr, const Expr& other, const Interval& interval, Region& region) {
  return std::ranges::all_of(
      std::array{fraction(13, 97), fraction(53, 89), fraction(71, 83)}, [&](const Expr& share) {
        return region.is_zero(substitute(expr - other, interval.x, inner_point(interval, share)));
      });
}

}  // namespace

Piece folded(const Piece& piece, Region& region) {
  const auto& [x, from, to] = piece.interval;
  if (is_infinite(from) != is_infinite(to)) throw Undecided("a half line has no middle");
  const Expr middle = is_infinite(from) ? Expr() : expanded((from + to) / number(2));
  const Interval half = is_number(middle, 0) ? Interval{x, middle, to} : Interval{x, from, middle};
  const Expr& integrand = piece.integrand;
  const Expr mirrored = simplified(substitute(integrand, x, number(2) * middle - x), region);
  const Expr both = simplified(integrand, region) + mirrored;

  // The sum may be a plain multiple of what is left without one factor, or without all of them.
  std::vector<Expr> candidates{number(1), integrand};
  for (const Expr& factor : factors_of(integrand)) candidates.push_back(integrand / factor);
  for (const Expr& candidate : candidates) {
    const auto multiple =
        attempt([&] { return simplified(substitute(both / candidate, half.x, middle), region); });
    if (multiple && agrees(both, *multiple * candidate, half, region))
      return {half, *multiple * candidate};
  }
  if (agrees(both, Expr(), half, region)) return {half, Expr()};
  if (agrees(mirrored, integrand, half, region)) return {half, number(2) * integrand};
  Expr joined = factored(both);
  if (leaf_size(joined) > leaf_size(integrand) * 3 / 2 + 8) throw Undecided("no symmetry");
  return {half, joined};
}

}  // namespace primitiva::definite
