// Decides from the exponents alone whether a product of linear powers has an antiderivative.
#pragma once

#include <primitiva/expr.h>

#include <utility>
#include <vector>

namespace primitiva::suites::generator {

/// The product of (x - point)^exponent, times a polynomial.
class Singularities {
 public:
  /// Equal points must be equal trees, and an exponent a sum of monomials.
  void add(const syntax::Expr& point, const syntax::Expr& exponent);
  void add_polynomial(long degree) { degree_ += degree; }

  /// Whether logarithms, elliptic integrals, 2F1 and Appell's F1 suffice for any such points.
  /// Special points, or a polynomial that happens to fit, may give a closed form besides.
  [[nodiscard]] bool has_closed_form() const;

 private:
  std::vector<std::pair<syntax::Expr, syntax::Expr>> exponents_;
  long degree_ = 0;
};

/// The product with the factor multiplied into each term, so that terms can cancel.
syntax::Expr distribute(const syntax::Expr& sum, const syntax::Expr& factor);

}  // namespace primitiva::suites::generator
