#include "indefinite/readable/logarithms.h"

#include "definite/algebra/factoring.h"

namespace primitiva::indefinite {
namespace {

std::pair<Expr, Expr> above_and_below(const Expr& quotient) {
  const auto [number_part, rest] = split_number(quotient);
  Expr above = number(number_part.get_num());
  Expr below = number(number_part.get_den());
  for (const Expr& factor : factors_of(rest)) {
    const bool is_below = looks_negative(as_power(factor).second);
    (is_below ? below : above) = is_below ? below / factor : above * factor;
  }
  return {above, below};
}

}  // namespace

Expr in_usual_function(const Expr& expr, const Expr& x) {
  if (!is_call(expr, "ArcTanh") && !is_call(expr, "ArcCoth")) return expr;
  const Expr& z = expr.operands()[0];
  const Expr sign = number(looks_negative(z) ? -1 : 1);
  const auto [p, q] = above_and_below(sign * z);
  const auto roots =
      parts_where(z, [&](const Expr& part) { return is_radical(part) && contains(part, x); });
  // ArcTanh[p/q] is Log[p + q] - Log[q^2 - p^2]/2.
  const Expr norm = split_constant(factored(expanded(square(q) - square(p))), x).second;
  const auto [base, exponent] = as_power(norm);
  if (!roots.empty() && is_number(norm, 1)) return sign * logarithm(p + q);
  if (!roots.empty() && base == x && is_integer(exponent / number(2))) {
    return sign * (logarithm(p + q) - exponent * logarithm(square(x)) / number(4));
  }
  return is_call(expr, "ArcCoth") ? call("ArcTanh", {number(1) / z}) : expr;
}

}  // namespace primitiva::indefinite
