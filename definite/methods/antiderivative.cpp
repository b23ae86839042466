#include "definite/methods/antiderivative.h"

#include <primitiva/integrate.h>

#include "definite/limits/limit.h"
#include "definite/undecided.h"
#include "definite/values/simplify.h"

namespace primitiva::definite {
namespace {

Expr antiderivative_of(const Piece& piece, Region& region) {
  const std::chrono::duration<double> allowed(region.time_left());
  const integrator::Result found =
      integrator::integrate(piece.integrand, piece.interval.x, {.time_limit = allowed});
  if (!found.antiderivative) throw Undecided(found.message);
  for (const Expr& divisor : found.nonzero) region.require_nonzero(divisor);
  return *found.antiderivative;
}

/// With the parts that are free of `x` simplified, so that Sqrt[a^2] is a before zeros are sought.
Expr with_simple_constants(const Expr& expr, const Expr& x, Region& region) {
  if (is_closed(expr) || is_call(expr, "Function")) return expr;
  if (!contains(expr, x)) return simplified(expr, region);
  return map_operands(expr,
                      [&](const Expr& part) { return with_simple_constants(part, x, region); });
}

}  // namespace

std::optional<Expr> by_antiderivative(const Piece& piece, Region& region) {
  const Interval& whole = piece.interval;
  const Expr& x = whole.x;
  const Expr primitive = with_simple_constants(antiderivative_of(piece, region), x, region);
  std::vector<Expr> loci = singular_loci(primitive, x);
  for (const Expr& locus : cut_loci(primitive, whole, region)) loci.push_back(locus);
  Zeros jumps;
  for (const Expr& locus : loci) find_zeros(locus, whole, region, jumps);
  if (jumps.is_cut_short) throw Undecided("the antiderivative may jump too often");

  Expr total;
  for (const Interval& part : split_at(jumps.exact, whole, region)) {
    for (const auto& [point, side] : {std::pair(part.from, 1), std::pair(part.to, -1)}) {
      std::optional<Expr> value;
      if (meets(loci, x, point, region)) {
        order_of(part.from, part.to, region);
        value = limit(primitive, {x, point, side}, region);
      } else {
        value = substitute(primitive, x, point);
      }
      if (!value && point != whole.from && point != whole.to) {
        throw Undecided("the antiderivative has a pole that the integrand lacks");
      }
      if (!value) return std::nullopt;
      total = total - number(side) * *value;
    }
  }
  return total;
}

}  // namespace primitiva::definite
