// Numeric values of an expression in one variable, from the verifier's evaluators.
#pragma once

#include <complex>
#include <memory>

#include "definite/algebra/trees.h"

namespace primitiva::definite {

using Complex = std::complex<long double>;

class Curve {
 public:
  /// The expression has no parameters. Throws if it has a function that cannot be evaluated.
  Curve(const Expr& expr, const Expr& variable);
  ~Curve();

  /// In hardware arithmetic, without a part that is mere noise. NaN where there is no value.
  Complex roughly(long double x);
  /// To twelve digits or within `tolerance`. Throws `Undecided` if there is no value, or if the
  /// work of all calls together is too much.
  Complex precisely(long double x, long double tolerance);

 private:
  struct Evaluators;
  std::unique_ptr<Evaluators> evaluators_;
};

/// The value of an expression without parameters. A part that hundreds of bits cannot tell from
/// zero is zero, and no other part is. Nothing at a pole, or on the edge of a cut.
std::optional<Complex> approximate(const Expr& closed);

/// Decimal text with this many digits, such as `1.5 - 2*I`.
std::string decimal(const Expr& closed, int digits);
std::string decimal(Complex value, int digits);
/// The binary fraction itself.
Expr exactly(long double value);

}  // namespace primitiva::definite
