#include "definite/limits/limit.h"

#include <algorithm>

#include "definite/undecided.h"

namespace primitiva::definite {
namespace {

template <typename Judge>
auto with_enough_terms(const Expr& expr, const Approach& approach, Region& region,
                       const Judge& judge) {
  for (const int length : {1, 2, 4, 7, 12}) {
    try {
      SeriesRing ring(region, length);
      return judge(series_of(expr, approach, ring), ring);
    } catch (const TooShort&) {
      continue;
    }
  }
  throw Undecided("too many terms of a series cancel");
}

/// Makes sure that the first of these terms is really there, and that no bound could cancel it.
void require_dominant(const Series& terms, SeriesRing& ring) {
  const Term& first = terms.front();
  for (const Term& term : terms) {
    if (term.is_bound && ring.trend(expanded(term.growth - first.growth)) >= 0) throw TooShort();
  }
  ring.region().require_nonzero(first.coefficient);
}

/// The growth of a term's integral, up to factors that cannot decide whether it converges.
Expr growth_of_integral(const Term& term, const Approach& approach, SeriesRing& ring) {
  const Expr length = is_infinite(approach.point) ? growth_of_variable() : -growth_of_variable();
  const Expr growth = term.growth + length;
  // An oscillation divides the integral by its frequency; a bound need not oscillate.
  const Expr fastest = term.is_bound ? growth_of_logarithm() : ring.fastest_scale(growth);
  if (fastest != growth_of_logarithm()) return expanded(growth - fastest);
  // 1/(X Log[X]^q) converges for q > 1.
  const bool has_power = contains(growth, growth_of_variable());
  return has_power ? growth : growth + growth_of_logarithm();
}

}  // namespace

std::optional<Expr> limit(const Expr& expr, const Approach& approach, Region& region) {
  return with_enough_terms(expr, approach, region, [](const Series& series, SeriesRing& ring) {
    const SeriesRing::Parts parts = ring.split(series);
    if (parts.large.empty()) return std::optional(parts.constant);
    require_dominant(parts.large, ring);
    return std::optional<Expr>();
  });
}

bool is_integrable(const Expr& integrand, const Approach& approach, Region& region) {
  return with_enough_terms(
      integrand, approach, region, [&](const Series& series, SeriesRing& ring) {
        Series divergent;
        for (const Term& term : series) {
          const Expr growth = growth_of_integral(term, approach, ring);
          if (term.is_bound && divergent.empty() && !ring.decays_at_sample(growth))
            throw TooShort();
          if (ring.trend(growth) >= 0)
            divergent.push_back({term.coefficient, growth, term.is_bound});
        }
        if (divergent.empty()) return true;
        if (ring.trend(divergent.front().growth) == 0 && !is_number(divergent.front().growth, 0) &&
            !contains(divergent.front().growth, imaginary_unit())) {
          throw Undecided("convergence hangs on nested logarithms");
        }
        require_dominant(divergent, ring);
        return false;
      });
}

}  // namespace primitiva::definite
