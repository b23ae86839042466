// Values modulo a prime at a fixed point, which rule out equality without any expansion.
#pragma once

#include <span>

#include "integrator/algebra/scalars/mpoly.h"
#include "integrator/algebra/scalars/scalar.h"

namespace primitiva::integrator {

/// An integer modulo the prime 2^61 - 1.
class Residue {
 public:
  static constexpr unsigned long prime = (1UL << 61) - 1;

  explicit Residue(long value)
      : value_(static_cast<unsigned long>(value) + (value < 0 ? prime : 0)) {}

  [[nodiscard]] unsigned long value() const { return value_; }
  [[nodiscard]] bool is_zero() const { return value_ == 0; }

  friend Residue operator+(Residue left, Residue right) {
    return folded(left.value_ + right.value_);
  }
  friend Residue operator*(Residue left, Residue right) {
    const __uint128_t product = static_cast<__uint128_t>(left.value_) * right.value_;
    return folded(static_cast<unsigned long>((product & prime) + (product >> 61)));
  }
  friend Residue operator/(Residue left, Residue right);

 private:
  static Residue folded(unsigned long value) {
    return Residue(static_cast<long>(value >= prime ? value - prime : value));
  }

  unsigned long value_;
};

Residue residue_of_term(const Rational& coefficient, const Degrees& degrees);

unsigned long residue_of(const Scalar& value);

// False is a proof; true leaves the exact test to the caller. Polynomials come as coefficients.
bool may_be_equal(const Scalar& left, const Scalar& right);
/// With radicals, this one may miss a divisor.
bool may_divide(std::span<const Scalar> dividend, std::span<const Scalar> divisor);
bool may_have_common_root(std::span<const Scalar> left, std::span<const Scalar> right);
/// Whether the polynomial may be a form of that degree in the other two.
bool may_be_form(std::span<const Scalar> polynomial, std::span<const Scalar> first,
                 std::span<const Scalar> second, long degree);
/// Whether numerator/denominator' may satisfy a quadratic equation modulo the denominator. This one
/// may also say false where the coefficients hold radicals.
bool may_have_two_residues(std::span<const Scalar> numerator, std::span<const Scalar> denominator);

}  // namespace primitiva::integrator
