#include "suites/generator/singularities.h"

#include <algorithm>

#include "syntax/numbers.h"

namespace primitiva::suites::generator {

using syntax::Expr;
using syntax::number;

Expr distribute(const Expr& sum, const Expr& factor) {
  if (sum.kind() != syntax::Kind::sum) return sum * factor;
  std::vector<Expr> terms;
  for (const Expr& term : sum.operands()) terms.push_back(term * factor);
  return syntax::sum(std::move(terms));
}

void Singularities::add(const Expr& point, const Expr& exponent) {
  const auto known = std::ranges::find(exponents_, point, &std::pair<Expr, Expr>::first);
  if (known == exponents_.end()) {
    exponents_.emplace_back(point, exponent);
  } else {
    known->second = known->second + exponent;
  }
}

// A Moebius map takes any three points of the sphere to 0, 1 and infinity. Euler's integrals then
// give 2F1 for three singular points and F1 for four, and partial fractions take the poles one at
// a time. Four square roots make an elliptic curve, on which any pole is allowed.
bool Singularities::has_closed_form() const {
  std::vector<Expr> exponents;
  Expr at_infinity = number(-2 - degree_);
  for (const auto& [point, exponent] : exponents_) {
    exponents.push_back(exponent);
    at_infinity = at_infinity + distribute(exponent, number(-1));
  }
  exponents.push_back(at_infinity);

  int branch_points = 0;
  bool has_pole = false;
  bool only_square_roots = true;
  for (const Expr& exponent : exponents) {
    if (syntax::is_integer(exponent)) {
      has_pole = has_pole || syntax::is_negative_number(exponent);
    } else {
      ++branch_points;
      only_square_roots = only_square_roots && syntax::is_integer(number(2) * exponent);
    }
  }
  return branch_points <= 3 || (branch_points == 4 && (only_square_roots || !has_pole));
}

}  // namespace primitiva::suites::generator
