// Random choices of numbers, coefficients and exponents.
#pragma once

#include <primitiva/expr.h>

#include <cstdint>
#include <initializer_list>
#include <random>

namespace primitiva::suites::generator {

/// The standard fixes the engine but not its distributions, so none is used. Draw at most once in
/// an expression, since compilers differ in the order of evaluation.
class Dice {
 public:
  explicit Dice(std::seed_seq& seeds) : engine_(seeds) {}

  long between(long low, long high);
  bool percent(long chance) { return between(0, 99) < chance; }
  template <typename Value>
  Value one_of(std::initializer_list<Value> values) {
    return values.begin()[between(0, std::ssize(values) - 1)];
  }
  /// An integer from -limit to limit, but not zero.
  long nonzero(long limit);

  /// Forgets the parameters used, and chooses how numeric the next integrand is.
  void start_integrand();
  /// Never zero: a number, a monomial in parameters, or rarely a radical, Pi or I.
  syntax::Expr coefficient();
  syntax::Expr small_number();
  syntax::Expr integer_exponent();
  /// An integer, a fraction, or a parameter with a small shift.
  syntax::Expr exponent();

 private:
  syntax::Expr parameter();

  std::mt19937_64 engine_;
  long symbolic_percent_ = 0;
  long odd_constant_percent_ = 0;
  long parameters_used_ = 0;
  long root_degree_ = 2;
};

}  // namespace primitiva::suites::generator
