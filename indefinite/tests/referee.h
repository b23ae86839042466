// Judges an antiderivative on the real line by quadrature alone, with none of the code that made
// it.
#pragma once

#include "indefinite/trees.h"

namespace primitiva::indefinite {

struct Judgement {
  bool is_real = true;
  /// Whether it is real at some point where the integrand is, or there is no such point.
  bool is_somewhere_real = false;
  bool agrees = true;
  /// Where it first failed.
  double x = 0;
};

/// On each of 280 cells of [-7, 7] where the integrand is real and continuous, with each parameter
/// at a fixed positive value.
Judgement judge(const Expr& integrand, const Expr& antiderivative, const Expr& x);

}  // namespace primitiva::indefinite
