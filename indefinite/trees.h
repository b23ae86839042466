// The tools on trees that this component shares with definite integrals, and a few more.
#pragma once

#include <algorithm>
#include <functional>

#include "definite/algebra/trees.h"

namespace primitiva::indefinite {

using namespace definite;

/// The first of those with the fewest leaves.
inline Expr smallest(const std::vector<Expr>& forms) {
  return *std::ranges::min_element(forms, {}, syntax::written_size);
}

/// Changes each part, inner ones first. The bodies of pure functions stay as they are.
inline Expr rewritten(const Expr& expr, const std::function<Expr(const Expr&)>& change) {
  if (is_call(expr, "Function")) return expr;
  return change(map_operands(expr, [&](const Expr& part) { return rewritten(part, change); }));
}

/// The parts that pass the test, each once, inner ones first.
inline std::vector<Expr> parts_where(const Expr& expr,
                                     const std::function<bool(const Expr&)>& test) {
  std::vector<Expr> found;
  ExprMap<bool> seen;
  rewritten(expr, [&](const Expr& part) {
    if (test(part) && seen.try_emplace(part).second) found.push_back(part);
    return part;
  });
  return found;
}

/// The quotient, in which symbolic exponents cancel too.
inline Expr divided(const Expr& above, const Expr& below) {
  std::vector<Expr> factors = factors_of(above / below);
  for (Expr& factor : factors) {
    const auto [base, exponent] = as_power(factor);
    if (exponent.kind() == Kind::sum)
      factor = power(base, smallest({exponent, expanded(exponent)}));
  }
  return product(std::move(factors));
}

/// The numerator and the denominator of a product.
inline std::pair<Expr, Expr> above_and_below(const Expr& quotient) {
  const auto [number_part, rest] = split_number(quotient);
  Expr above = number(number_part.get_num());
  Expr below = number(number_part.get_den());
  for (const Expr& factor : factors_of(rest)) {
    const bool is_below = looks_negative(as_power(factor).second);
    (is_below ? below : above) = is_below ? below / factor : above * factor;
  }
  return {above, below};
}

inline bool is_radical(const Expr& expr) {
  return expr.kind() == Kind::power && !is_integer(expr.operands()[1]);
}

}  // namespace primitiva::indefinite
