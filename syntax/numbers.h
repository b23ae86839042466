// Arithmetic on number nodes, in machine words while they suffice.
#pragma once

#include <primitiva/expr.h>

#include <optional>

namespace primitiva::syntax {

/// These take any tree, and are false for one that is no number.
bool is_integer(const Expr& expr);
bool is_number(const Expr& expr, long numerator, long denominator = 1);
bool is_negative_number(const Expr& expr);

/// The reduced fraction of two words. The denominator must be positive.
Expr fraction(long numerator, long denominator);
Expr add_numbers(const Expr& left, const Expr& right);
Expr multiply_numbers(const Expr& left, const Expr& right);
int compare_numbers(const Expr& left, const Expr& right);
/// A nonzero number to an integer power.
Expr raise_number(const Expr& base, const Expr& exponent);
/// The root of a positive number, if it is rational.
std::optional<Expr> exact_root(const Expr& radicand, const mpz_class& degree);

/// While one lives, the big numbers that its thread makes may take only so much memory in all.
/// It keeps a short text such as (a^2*b^3*...)^9^99999 from filling the machine.
class NumberAllowance {
 public:
  NumberAllowance();
  NumberAllowance(const NumberAllowance&) = delete;
  NumberAllowance& operator=(const NumberAllowance&) = delete;
  ~NumberAllowance();

 private:
  std::size_t outer_;
};

}  // namespace primitiva::syntax
