#include "definite/methods/period.h"

#include "definite/methods/matching.h"
#include "definite/undecided.h"
#include "definite/values/simplify.h"

namespace primitiva::definite {
namespace {

Expr over_one_period(const Expr& term, const Expr& x, Region& region) {
  const auto [constant, varying] = split_constant(term, x);
  const auto test = [&](const Expr& condition) { return is_proved(condition, region); };
  for (const Formula& formula : period_integrals()) {
    for (const Bindings& bindings : matches(formula.form, varying, x)) {
      if (holds(formula.condition, bindings, test))
        return constant * with(formula.result, bindings);
    }
  }
  throw Undecided("no integral over a period is known");
}

}  // namespace

const std::vector<Formula>& period_integrals() {
  static const std::vector<Formula> table = read_table(
#include "periods.table.inc"
  );
  return table;
}

Expr over_periods(const Piece& piece, Region& region) {
  const auto& [x, from, to] = piece.interval;
  const Expr periods = expanded((to - from) / (number(2) * pi()));
  const auto is_even = [&, x = x] {
    return simplified(substitute(piece.integrand, x, -x), region) ==
           simplified(piece.integrand, region);
  };
  if (!is_integer(periods) &&
      !(is_integer(number(2) * periods) && is_integer(from / pi()) && is_even())) {
    throw Undecided("the range is no period");
  }
  Expr total;
  for (const Expr& term : terms_of(expanded(piece.integrand))) {
    total = total + over_one_period(term, x, region);
  }
  return periods * total;
}

}  // namespace primitiva::definite
