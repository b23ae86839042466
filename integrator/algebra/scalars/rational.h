// Exact rational numbers that copy as two machine words.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <utility>
#include <vector>

#include "integrator/algebra/scoped.h"
#include "runtime/flint.h"

namespace primitiva::integrator {

/// Owns every large number until the integral is done, so that `Rational` needs no destructor.
class NumberPool : public Scoped<NumberPool> {
 public:
  NumberPool() = default;
  ~NumberPool();
  void adopt(fmpz number);

 private:
  std::vector<fmpz> numbers_;
};

inline std::size_t mix_hash(std::size_t seed, std::size_t value) {
  const std::size_t mixed = (seed ^ value) * 0x9e3779b97f4a7c15ULL;
  return (mixed ^ (mixed >> 29)) + 0x632be59bd9b4e019ULL;
}

class Rational {
 public:
  /// The value must fit in 62 bits.
  constexpr Rational(long value = 0) : value_{value, 1} {}  // NOLINT(google-explicit-constructor)
  Rational(long numerator, long denominator) : value_{numerator, denominator} {
    const long common = word_gcd(numerator, denominator) * (denominator < 0 ? -1 : 1);
    if (common != 1) {
      value_ = {numerator / common, denominator / common};
    }
  }
  explicit Rational(const mpq_class& value);
  static Rational from_integer(const fmpz* value) {
    return COEFF_IS_MPZ(*value) ? from_large_integer(value) : Rational(*value);
  }

  [[nodiscard]] bool is_zero() const { return value_.num == 0; }
  [[nodiscard]] bool is_one() const { return value_.num == 1 && value_.den == 1; }
  [[nodiscard]] bool is_integer() const { return value_.den == 1; }
  /// Whether both parts fit in 30 bits, so that their products fit in a word.
  [[nodiscard]] bool is_small() const {
    // As -bound < num < bound, in one comparison.
    return static_cast<unsigned long>(value_.num) + (small_bound - 1) < 2 * small_bound - 1 &&
           value_.den < small_bound;
  }
  /// The parts of a small number.
  [[nodiscard]] long small_numerator() const { return value_.num; }
  [[nodiscard]] long small_denominator() const { return value_.den; }
  /// The value of an integer that is used as a count. Refuses one that is not small.
  [[nodiscard]] long to_count() const { return is_small() ? value_.num : refuse_count(); }
  [[nodiscard]] int sign() const {
    return COEFF_IS_MPZ(value_.num) ? fmpz_sgn(&value_.num)
                                    : static_cast<int>(value_.num > 0) - (value_.num < 0 ? 1 : 0);
  }
  /// For two integers, of which the other is not zero.
  [[nodiscard]] bool is_multiple_of(const Rational& other) const {
    return is_small() && other.is_small() ? value_.num % other.value_.num == 0
                                          : fmpz_divisible(integer(), other.integer()) != 0;
  }
  [[nodiscard]] Rational numerator() const { return Rational(fmpq{value_.num, 1}); }
  [[nodiscard]] Rational denominator() const { return Rational(fmpq{value_.den, 1}); }
  [[nodiscard]] Rational floor() const { return is_integer() ? *this : floor_of_fraction(); }
  [[nodiscard]] Rational abs() const { return sign() < 0 ? -*this : *this; }
  [[nodiscard]] Rational inverse() const {
    if (is_zero() || !is_small()) {
      return other_inverse();
    }
    return Rational(value_.num > 0 ? fmpq{value_.den, value_.num} : fmpq{-value_.den, -value_.num});
  }
  [[nodiscard]] Rational pow(long exponent) const;
  [[nodiscard]] double to_double() const;
  [[nodiscard]] mpq_class to_mpq() const;
  [[nodiscard]] std::size_t hash() const {
    return is_small() ? mix_hash(static_cast<std::size_t>(value_.num),
                                 static_cast<std::size_t>(value_.den) << 32)
                      : large_hash();
  }
  [[nodiscard]] const fmpz* integer() const { return &value_.num; }

  Rational operator-() const {
    return is_small() ? Rational(fmpq{-value_.num, value_.den}) : multiply(*this, -1);
  }
  friend Rational operator+(const Rational& left, const Rational& right) {
    if (left.is_small() && right.is_small() && (left.is_integer() || right.is_integer())) {
      const fmpq& a = left.value_;
      const fmpq& b = right.value_;
      return Rational(fmpq{a.num * b.den + b.num * a.den, a.den * b.den});
    }
    return add(left, right);
  }
  friend Rational operator*(const Rational& left, const Rational& right) {
    if (left.is_small() && right.is_small() && left.is_integer() && right.is_integer()) {
      return {left.value_.num * right.value_.num};
    }
    return multiply(left, right);
  }
  friend Rational operator-(const Rational& left, const Rational& right) { return left + -right; }
  friend Rational operator/(const Rational& left, const Rational& right) {
    if (left.is_small() && right.is_small() && left.is_integer() && right.is_integer() &&
        !right.is_zero()) {
      return {left.value_.num, right.value_.num};
    }
    return left * right.inverse();
  }
  friend bool operator==(const Rational& left, const Rational& right) {
    if (left.is_small() || right.is_small()) {
      return left.value_.num == right.value_.num && left.value_.den == right.value_.den;
    }
    return fmpq_equal(&left.value_, &right.value_) != 0;
  }
  friend bool operator<(const Rational& left, const Rational& right) {
    if (left.is_small() && right.is_small()) {
      return left.value_.num * right.value_.den < right.value_.num * left.value_.den;
    }
    return fmpq_cmp(&left.value_, &right.value_) < 0;
  }
  friend bool operator>(const Rational& left, const Rational& right) { return right < left; }
  friend bool operator<=(const Rational& left, const Rational& right) { return !(right < left); }
  friend bool operator>=(const Rational& left, const Rational& right) { return !(left < right); }

  /// The largest positive number of which both are integer multiples.
  friend Rational gcd(const Rational& left, const Rational& right);
  /// A positive number as powers of coprime integers: its small primes, and what is left.
  [[nodiscard]] std::vector<std::pair<Rational, long>> prime_powers() const;

 private:
  static constexpr long small_bound = 1L << 30;

  explicit constexpr Rational(fmpq value) : value_(value) {}
  // Euclid's algorithm: on the small numbers that abound it beats the binary one of `std::gcd`.
  static long word_gcd(long left, long right) {
    while (right != 0) {
      left = std::exchange(right, left % right);
    }
    return left < 0 ? -left : left;
  }
  [[noreturn]] static long refuse_count();
  static Rational from_large_integer(const fmpz* value);
  [[nodiscard]] Rational floor_of_fraction() const;
  [[nodiscard]] Rational other_inverse() const;
  [[nodiscard]] std::size_t large_hash() const;
  static Rational adopt(fmpq value);
  static Rational add(const Rational& left, const Rational& right);
  static Rational multiply(const Rational& left, const Rational& right);

  fmpq value_;
};

}  // namespace primitiva::integrator
