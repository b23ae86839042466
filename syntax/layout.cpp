#include "syntax/layout.h"

#include <algorithm>
#include <array>
#include <utility>

#include "syntax/functions.h"
#include "syntax/node.h"
#include "syntax/numbers.h"

namespace primitiva::syntax {
namespace {

bool is_slot(const Expr& expr) { return expr.kind() == Kind::call && expr.name() == "Slot"; }

/// Constants, then parameters, then the usual variable, then the root of a root sum, then calls.
int atom_rank(const Expr& atom) {
  if (atom.kind() == Kind::call) return is_slot(atom) ? 4 : 5;
  if (atom.name() == "I") return 0;
  if (is_constant_name(atom.name())) return 1;
  return atom.name() == "x" ? 3 : 2;
}

int compare_for_reading(const Expr& left, const Expr& right);

int compare_from_last(std::span<const Expr> left, std::span<const Expr> right) {
  for (std::size_t i = 1; i <= std::min(left.size(), right.size()); ++i) {
    if (const int order = compare_for_reading(left[left.size() - i], right[right.size() - i])) {
      return order;
    }
  }
  return static_cast<int>(left.size() > right.size()) -
         static_cast<int>(left.size() < right.size());
}

std::span<const Expr> operands_as(Kind kind, const Expr& expr) {
  return expr.kind() == kind ? expr.operands() : std::span(&expr, 1);
}

// The last operand weighs most, which gives a + b*x + c*x^2 and b*c - a*d.
int compare_for_reading(const Expr& left, const Expr& right) {
  if (left.kind() == Kind::number || right.kind() == Kind::number) return compare(left, right);
  const auto either_is = [&](Kind kind) { return left.kind() == kind || right.kind() == kind; };
  if (either_is(Kind::product)) {
    return compare_from_last(operands_as(Kind::product, left), operands_as(Kind::product, right));
  }
  if (either_is(Kind::power)) {
    const auto a = operands_as(Kind::power, left);
    const auto b = operands_as(Kind::power, right);
    if (const int order = compare_for_reading(a[0], b[0])) return order;
    return compare_for_reading(a.size() == 2 ? a[1] : number(1), b.size() == 2 ? b[1] : number(1));
  }
  if (either_is(Kind::sum)) {
    return compare_from_last(operands_as(Kind::sum, left), operands_as(Kind::sum, right));
  }
  if (const int order = atom_rank(left) - atom_rank(right)) return order;
  if (const int order = left.name().compare(right.name())) return order;
  return compare_from_last(left.operands(), right.operands());
}

template <typename Change>
Expr with_operands(const Expr& expr, Change change) {
  if (expr.operands().empty()) return expr;
  std::vector<Expr> operands(expr.operands().begin(), expr.operands().end());
  change(operands);
  if (expr.kind() == Kind::call) return assemble_call(expr.name(), std::move(operands));
  return assemble(expr.kind(), std::move(operands));
}

Expr ascending(const Expr& expr) {
  return with_operands(expr, [&](std::vector<Expr>& operands) {
    for (Expr& operand : operands) operand = ascending(operand);
    if (expr.kind() != Kind::sum && expr.kind() != Kind::product) return;
    std::stable_sort(operands.begin(), operands.end(),
                     [](const Expr& a, const Expr& b) { return compare_for_reading(a, b) < 0; });
  });
}

bool is_constant(const Expr& expr) {
  if (expr.kind() == Kind::symbol) return is_constant_name(expr.name());
  return !is_slot(expr) && std::ranges::all_of(expr.operands(), is_constant);
}

/// The u of a term that is a constant times a positive integer power of a symbol u, or null.
const Expr* monomial_symbol(const Expr& term) {
  const auto factors = operands_as(Kind::product, term);
  if (!std::ranges::all_of(factors.first(factors.size() - 1), is_constant)) return nullptr;
  const auto parts = operands_as(Kind::power, factors.back());
  if (parts.size() == 2 && (!is_integer(parts[1]) || is_negative_number(parts[1]))) return nullptr;
  return parts[0].kind() == Kind::symbol || is_slot(parts[0]) ? parts.data() : nullptr;
}

bool is_numeric_polynomial(const std::vector<Expr>& terms) {
  const Expr* variable = monomial_symbol(terms.back());
  if (variable == nullptr || is_constant(*variable)) return false;
  return std::ranges::all_of(terms, [&](const Expr& term) {
    const Expr* own = monomial_symbol(term);
    return is_constant(term) || (own != nullptr && *own == *variable);
  });
}

/// x^2 + 3*x - 1 descends, m + n + 1 ends with its number, and 1 - x starts with no sign.
void arrange_terms(std::vector<Expr>& terms) {
  const auto is_parameter = [](const Expr& term) {
    const Expr* own = monomial_symbol(term);
    return own != nullptr && atom_rank(*own) == 2;
  };
  if (is_numeric_polynomial(terms)) {
    std::ranges::reverse(terms);
  } else if (terms[0].kind() == Kind::number &&
             std::all_of(terms.begin() + 1, terms.end(), is_parameter)) {
    std::rotate(terms.begin(), terms.begin() + 1, terms.end());
  }
  // In a longer sum, logarithms and their kin stay at the end.
  const Expr& last = operands_as(Kind::product, terms.back()).back();
  if (terms.size() > 2 && last.kind() == Kind::call && !is_slot(last)) return;
  if (has_minus_sign(terms.front()) && !has_minus_sign(terms.back())) std::ranges::reverse(terms);
}

Expr arranged(const Expr& expr) {
  return with_operands(expr, [&](std::vector<Expr>& operands) {
    if (expr.kind() == Kind::sum) arrange_terms(operands);
    for (Expr& operand : operands) operand = arranged(operand);
  });
}

Expr without_minus_sign(const Expr& expr) {
  if (expr.kind() == Kind::number) return -expr;
  std::vector<Expr> factors(expr.operands().begin(), expr.operands().end());
  factors[0] = -factors[0];
  if (is_number(factors[0], 1)) factors.erase(factors.begin());
  return factors.size() == 1 ? factors[0] : assemble(Kind::product, std::move(factors));
}

/// E^(-x) stays above the line, as does 0^(-x), which has no reciprocal.
bool is_reciprocal(const Expr& factor) {
  if (factor.kind() != Kind::power || !has_minus_sign(factor.operands()[1])) return false;
  const Expr& base = factor.operands()[0];
  return !is_number(base, 0) && base != symbol("E");
}

bool is_pure_function(const Expr& expr) {
  return expr.kind() == Kind::call && expr.name() == "Function" && expr.operands().size() == 1;
}

Expr with_slot_named(const Expr& expr, const Expr& name) {
  if (is_slot(expr) && expr.operands().size() == 1 && is_number(expr.operands()[0], 1)) return name;
  if (is_pure_function(expr)) return expr;
  return with_operands(expr, [&](std::vector<Expr>& operands) {
    for (Expr& operand : operands) operand = with_slot_named(operand, name);
  });
}

}  // namespace

Expr in_reading_order(const Expr& expr) { return arranged(ascending(expr)); }

bool has_minus_sign(const Expr& expr) {
  return is_negative_number(operands_as(Kind::product, expr)[0]);
}

bool is_quotient(const Expr& expr) {
  if (expr.kind() == Kind::number) return !is_integer(expr) || is_negative_number(expr);
  return expr.kind() == Kind::product || is_reciprocal(expr);
}

Quotient as_quotient(const Expr& expr) {
  Quotient quotient;
  quotient.negative = has_minus_sign(expr);
  for (const Expr& factor : operands_as(Kind::product, expr)) {
    if (factor.kind() == Kind::number) {
      const mpz_class top = abs(factor.value().get_num());
      const mpz_class& bottom = factor.value().get_den();
      if (top != 1) quotient.numerator.push_back(number(top));
      if (bottom != 1) quotient.denominator.push_back(number(bottom));
    } else if (is_reciprocal(factor)) {
      const Expr& base = factor.operands()[0];
      const Expr exponent = without_minus_sign(factor.operands()[1]);
      quotient.denominator.push_back(is_number(exponent, 1) ? base
                                                            : assemble_power(base, exponent));
    } else {
      quotient.numerator.push_back(factor);
    }
  }
  return quotient;
}

bool is_root_sum(const Expr& expr) {
  return expr.kind() == Kind::call && expr.name() == "RootSum" && expr.operands().size() == 2 &&
         std::ranges::all_of(expr.operands(), is_pure_function);
}

Expr unused_symbol(const Expr& expr, const std::string& stem) {
  const std::vector<std::string> used = symbol_names(expr);
  std::string name = stem;
  for (int index = 1; std::ranges::binary_search(used, name); ++index) {
    name = stem + std::to_string(index);
  }
  return symbol(name);
}

NamedRootSum name_root(const Expr& root_sum) {
  const Expr root = unused_symbol(root_sum, "r");
  const auto body = [&](int index) {
    return with_slot_named(root_sum.operands()[index].operands()[0], root);
  };
  return {root, body(0), body(1)};
}

}  // namespace primitiva::syntax
