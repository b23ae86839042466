// Random choices of numbers, coefficients and exponents.
#pragma once

#include <primitiva/expr.h>

#include <cstdint>
#include <initializer_list>
#include <random>
#include <vector>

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
  /// Never zero: a number, a monomial in parameters, or now and then an irrational or complex
  /// constant, or an earlier coefficient of this integrand or its opposite.
  syntax::Expr coefficient();
  syntax::Expr small_number();
  /// Irrational or complex.
  syntax::Expr odd_constant();
  syntax::Expr integer_exponent();
  /// An integer, a fraction, a parameter with a small shift, or now and then zero, an irrational
  /// or complex constant, or an earlier exponent of this integrand or its opposite.
  syntax::Expr exponent();

 private:
  syntax::Expr parameter();
  syntax::Expr new_coefficient();
  syntax::Expr new_exponent();
  syntax::Expr equal_or_opposite(const std::vector<syntax::Expr>& earlier);

  std::mt19937_64 engine_;
  long symbolic_percent_ = 0;
  long odd_constant_percent_ = 0;
  long parameters_used_ = 0;
  long root_degree_ = 2;
  std::vector<syntax::Expr> coefficients_;
  std::vector<syntax::Expr> exponents_;
};

}  // namespace primitiva::suites::generator
