#include "indefinite/readable/logarithms.h"

#include "definite/algebra/factoring.h"

namespace primitiva::indefinite {
namespace {

/// Multiplied out and factored again, with Abs[u]^2 as u^2 and without its constant factor.
Expr varying_factors(const Expr& expr, const Expr& x) {
  const Expr plain = rewritten(expanded(expr), [](const Expr& part) {
    const auto [base, exponent] = as_power(part);
    return is_call(base, "Abs") && is_number(exponent, 2) ? square(base.operands()[0]) : part;
  });
  return split_constant(factored(plain), x).second;
}

/// ArcTanh[p/q] is Log[(p + q)^2/(q^2 - p^2)]/2.
std::optional<Expr> as_logarithm(const Expr& z, const Expr& x) {
  const auto [p, q] = above_and_below(z);
  const Expr norm = varying_factors(square(q) - square(p), x);
  if (is_number(norm, 1)) return logarithm(p + q);
  const Expr quotient = varying_factors(square(p + q), x) / norm;
  if (quotient.kind() == Kind::sum) return logarithm(quotient) / number(2);
  const auto [base, exponent] = as_power(norm);
  if (base != x || !is_integer(exponent / number(2))) return std::nullopt;
  return logarithm(p + q) - exponent * logarithm(square(x)) / number(4);
}

}  // namespace

Expr in_usual_function(const Expr& expr, const Expr& x) {
  if (!is_call(expr, "ArcTanh") && !is_call(expr, "ArcCoth")) return expr;
  const Expr& z = expr.operands()[0];
  const Expr sign = number(looks_negative(z) ? -1 : 1);
  const bool has_root = !parts_where(z, [&](const Expr& part) {
                           return is_radical(part) && contains(part, x);
                         }).empty();
  if (const std::optional<Expr> found = has_root ? as_logarithm(sign * z, x) : std::nullopt) {
    return expanded(sign * *found);
  }
  return is_call(expr, "ArcCoth") ? call("ArcTanh", {number(1) / z}) : expr;
}

Expr in_known_logarithms(const Expr& expr, const std::vector<Expr>& known) {
  if (!is_call(expr, "Log") || expr.operands()[0].kind() != Kind::sum ||
      function_class(expr.operands()[0]) != syntax::FunctionClass::rational) {
    return expr;
  }
  for (const Expr& other : known) {
    const Expr cofactor =
        other == expr ? Expr() : factored(expr.operands()[0] / other.operands()[0]);
    if (cofactor.kind() == Kind::sum) return other + logarithm(cofactor);
  }
  return expr;
}

}  // namespace primitiva::indefinite
