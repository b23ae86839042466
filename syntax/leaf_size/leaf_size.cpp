// Counts the leaves that Mathematica would, after it has done the arithmetic in a tree.
#include <primitiva/expr.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "syntax/leaf_size/constant_sign.h"
#include "syntax/leaf_size/wolfram_arithmetic.h"
#include "syntax/node.h"
#include "syntax/numbers.h"

namespace primitiva::syntax {
namespace {

// Larger subtrees are evaluated once, however often they are shared.
constexpr std::size_t largest_forgotten = 64;

bool is_power_of_constant(const Expr& expr) {
  if (expr.kind() != Kind::power) return false;
  const Expr& base = expr.operands()[0];
  return base.kind() == Kind::number ||
         (expr.operands()[1].kind() == Kind::number && is_positive_constant(base));
}

/// Whether Mathematica may do more to the top of a tree than the normal form has done.
bool may_change(const Expr& expr) {
  const std::span<const Expr> operands = expr.operands();
  if (expr.kind() == Kind::power) {
    const Kind base = operands[0].kind();
    return base == Kind::number || base == Kind::product || base == Kind::power;
  }
  return expr.kind() == Kind::product &&
         (std::ranges::any_of(operands, is_power_of_constant) ||
          (operands.size() == 2 && is_number(operands[0], -1) && operands[1].kind() == Kind::sum));
}

class Evaluator {
 public:
  Expr evaluated(const Expr& expr) {
    if (expr.operands().empty()) {
      return expr.name() == "I" ? call("Complex", {number(0), number(1)}) : expr;
    }
    if (written_size(expr) <= largest_forgotten) return evaluated_afresh(expr);
    const auto found = known_.find(&expr.node());
    if (found != known_.end()) return found->second;
    return known_.emplace(&expr.node(), evaluated_afresh(expr)).first->second;
  }

 private:
  Expr evaluated_afresh(const Expr& expr) {
    std::vector<Expr> operands;
    operands.reserve(expr.operands().size());
    for (const Expr& operand : expr.operands()) operands.push_back(evaluated(operand));
    if (!may_change(expr) && std::ranges::equal(operands, expr.operands())) return expr;
    switch (expr.kind()) {
      case Kind::sum:
        return evaluated_sum(operands);
      case Kind::product:
        return evaluated_product(operands);
      case Kind::power:
        return evaluated_power(operands[0], operands[1]);
      default:
        return assemble_call(expr.name(), std::move(operands));
    }
  }

  std::unordered_map<const Expr::Node*, Expr> known_;
};

}  // namespace

std::size_t leaf_size(const Expr& expr) {
  try {
    const NumberAllowance allowance;
    return written_size(Evaluator().evaluated(expr));
  } catch (const Error&) {
    return written_size(expr);  // The arithmetic divides by zero or passes a limit.
  }
}

}  // namespace primitiva::syntax
