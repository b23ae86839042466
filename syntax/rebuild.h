// The same node over other operands.
#pragma once

#include <primitiva/expr.h>

#include <utility>
#include <vector>

namespace primitiva::syntax {

/// The result is in normal form. A number or a symbol stays as it is.
inline Expr rebuilt_with(const Expr& expr, std::vector<Expr> operands) {
  switch (expr.kind()) {
    case Kind::sum:
      return sum(std::move(operands));
    case Kind::product:
      return product(std::move(operands));
    case Kind::power:
      return power(operands[0], operands[1]);
    case Kind::call:
      return call(expr.name(), std::move(operands));
    default:
      return expr;
  }
}

}  // namespace primitiva::syntax
