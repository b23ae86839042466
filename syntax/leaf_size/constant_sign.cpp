#include "syntax/leaf_size/constant_sign.h"

#include <cmath>
#include <limits>
#include <numbers>

namespace primitiva::syntax {
namespace {

constexpr double not_real = std::numeric_limits<double>::quiet_NaN();
// Shared subtrees can make a tree far larger than its memory, and no constant in use is this long.
constexpr std::size_t max_constant_size = 1000;

double rough_value(const Expr& expr) {
  const std::span<const Expr> operands = expr.operands();
  switch (expr.kind()) {
    case Kind::number:
      return expr.value().get_d();
    case Kind::symbol:
      if (expr.name() == "Pi") return std::numbers::pi;
      return expr.name() == "E" ? std::numbers::e : not_real;
    case Kind::power: {
      const double base = rough_value(operands[0]);
      return std::isnan(base) ? base : std::pow(base, rough_value(operands[1]));
    }
    case Kind::call:
      return expr.name() == "Log" && operands.size() == 1 ? std::log(rough_value(operands[0]))
                                                          : not_real;
    default:
      break;
  }
  double total = rough_value(operands[0]);
  for (std::size_t i = 1; i < operands.size() && !std::isnan(total); ++i) {
    const double next = rough_value(operands[i]);
    total = expr.kind() == Kind::sum ? total + next : total * next;
  }
  return total;
}

}  // namespace

bool is_positive_constant(const Expr& expr) {
  return written_size(expr) <= max_constant_size && rough_value(expr) > 0;
}

}  // namespace primitiva::syntax
