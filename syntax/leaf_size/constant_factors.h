// The numbers and the radicals of constants in one product, arranged as Mathematica does.
#pragma once

#include <primitiva/expr.h>

#include <map>
#include <vector>

#include "syntax/leaf_size/gaussian.h"

namespace primitiva::syntax {

struct TreeOrder {
  bool operator()(const Expr& left, const Expr& right) const { return compare(left, right) < 0; }
};

class ConstantFactors {
 public:
  /// Multiplies by `base^exponent`, unless that is no number or radical. Says whether it did.
  bool take(const Expr& base, const mpq_class& exponent);
  /// Takes every factor `base` out of the coefficient, as 4*2^m is 2^(2 + m). Gives their count.
  long release(const mpz_class& base);
  /// The radicals, and last the coefficient.
  [[nodiscard]] std::vector<Expr> arranged() &&;

 private:
  void take_primes(mpz_class whole, const mpq_class& exponent);
  void move_whole_powers();
  void reduce_half_turns();

  Gaussian coefficient_{1};
  /// The exponent of -1.
  mpq_class half_turns_;
  /// The exponents of primes and of other positive constants.
  std::map<Expr, mpq_class, TreeOrder> exponents_;
};

}  // namespace primitiva::syntax
