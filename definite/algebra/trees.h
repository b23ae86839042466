// Taking trees apart, multiplying them out and differentiating them.
#pragma once

#include <primitiva/expr.h>

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "syntax/numbers.h"
#include "syntax/rebuild.h"

namespace primitiva::definite {

using syntax::call;
using syntax::Expr;
using syntax::fraction;
using syntax::is_integer;
using syntax::is_number;
using syntax::Kind;
using syntax::number;
using syntax::symbol;

struct ExprOrder {
  bool operator()(const Expr& left, const Expr& right) const { return compare(left, right) < 0; }
};
template <typename Value>
using ExprMap = std::map<Expr, Value, ExprOrder>;
using Bindings = std::map<std::string, Expr, std::less<>>;

const Expr& pi();
const Expr& euler();
const Expr& imaginary_unit();
const Expr& infinity();

inline bool is_call(const Expr& expr, std::string_view name) {
  return expr.kind() == Kind::call && expr.name() == name;
}
inline bool is_infinite(const Expr& limit) { return contains(limit, infinity()); }
inline Expr square_root(const Expr& radicand) { return power(radicand, fraction(1, 2)); }
inline Expr square(const Expr& base) { return power(base, number(2)); }
inline Expr logarithm(const Expr& argument) { return call("Log", {argument}); }
mpz_class floor_of(const mpq_class& value);

/// The symbols of the tree that are no constants, sorted.
std::vector<std::string> free_symbols(const Expr& expr);
bool is_closed(const Expr& expr);

std::vector<Expr> terms_of(const Expr& expr);
std::vector<Expr> factors_of(const Expr& expr);
/// The base and the exponent, which may be 1.
std::pair<Expr, Expr> as_power(const Expr& expr);
/// The rational factor, and the others.
std::pair<mpq_class, Expr> split_number(const Expr& expr);
/// The factors that are free of `x`, and the others.
std::pair<Expr, Expr> split_constant(const Expr& expr, const Expr& x);
/// True for just one of a sum and its negative.
bool looks_negative(const Expr& expr);

template <typename Change>
Expr map_operands(const Expr& expr, const Change& change) {
  std::vector<Expr> operands;
  bool changed = false;
  for (const Expr& operand : expr.operands()) {
    operands.push_back(change(operand));
    changed = changed || operands.back() != operand;
  }
  return changed ? syntax::rebuilt_with(expr, std::move(operands)) : expr;
}

/// Replaces all the symbols at once.
Expr with(const Expr& expr, const Bindings& bindings);
/// Binds the symbols of a call such as `Gamma[a, u]` to the arguments of another.
Bindings arguments_of(const Expr& signature, const Expr& applied);
/// Writes Tan, Sech, ArcCot and their kin in the functions that define them.
Expr in_basic_functions(const Expr& expr);
/// Writes Sinh and Cosh as exponentials.
Expr in_exponentials(const Expr& expr);

/// Multiplies out, but not inside calls and radicals, nor where that makes very many terms.
Expr expanded(const Expr& expr);
/// From the constant one up, or nothing if the tree is no polynomial of modest degree.
std::optional<std::vector<Expr>> coefficients(const Expr& polynomial, const Expr& x);
/// Throws `Undecided` where a derivative is not known.
Expr derivative(const Expr& expr, const Expr& x);

}  // namespace primitiva::definite
