// Complex numbers with rational parts, each of which Mathematica holds as one atom.
#pragma once

#include <primitiva/expr.h>

#include <optional>

namespace primitiva::syntax {

struct Gaussian {
  mpq_class real;
  mpq_class imaginary = 0;
};

/// The value of a number or of `Complex[p, q]` with rational parts.
inline std::optional<Gaussian> as_gaussian(const Expr& expr) {
  if (expr.kind() == Kind::number) return Gaussian{expr.value()};
  const std::span<const Expr> parts = expr.operands();
  if (parts.size() != 2 || parts[0].kind() != Kind::number || parts[1].kind() != Kind::number ||
      expr.name() != "Complex") {
    return std::nullopt;
  }
  return Gaussian{parts[0].value(), parts[1].value()};
}

/// A number, or else `Complex[p, q]`, whose leaves are those that Mathematica counts.
inline Expr as_tree(const Gaussian& z) {
  return z.imaginary == 0 ? number(z.real) : call("Complex", {number(z.real), number(z.imaginary)});
}

inline Gaussian operator+(const Gaussian& left, const Gaussian& right) {
  return {left.real + right.real, left.imaginary + right.imaginary};
}

inline Gaussian operator*(const Gaussian& left, const Gaussian& right) {
  return {left.real * right.real - left.imaginary * right.imaginary,
          left.real * right.imaginary + left.imaginary * right.real};
}

/// `z` may not be zero.
inline Gaussian reciprocal(const Gaussian& z) {
  const mpq_class norm = z.real * z.real + z.imaginary * z.imaginary;
  return {z.real / norm, -z.imaginary / norm};
}

/// The largest rational number of which both parts are whole multiples.
inline mpq_class content(const Gaussian& z) {
  return {gcd(z.real.get_num(), z.imaginary.get_num()),
          lcm(z.real.get_den(), z.imaginary.get_den())};
}

}  // namespace primitiva::syntax
