// Rational functions of the parameters, kept as factored as they come.
#pragma once

#include <complex>
#include <cstddef>
#include <optional>
#include <span>

#include "integrator/algebra/scalars/rational.h"
#include "integrator/algebra/short_vector.h"

namespace primitiva::integrator {

struct Atom;
class MPoly;

struct AtomPower {
  const Atom* atom;
  long exponent;
  friend bool operator==(const AtomPower&, const AtomPower&) = default;
};

/// A number times powers of atoms. Only irreducible atoms stand in the denominator, so a sum needs
/// trial divisions but no gcd. It copies as plain words and lives as long as its `Ring`.
class Scalar {
 public:
  Scalar(long number = 0) : content_(number) {}         // NOLINT(google-explicit-constructor)
  Scalar(const Rational& number) : content_(number) {}  // NOLINT(google-explicit-constructor)
  /// The powers must be sorted by atom, with no zero exponent. They are copied.
  Scalar(const Rational& content, std::span<const AtomPower> powers);
  explicit Scalar(const Atom* atom, long exponent = 1);
  static Scalar from_mpoly(MPoly poly);

  [[nodiscard]] const Rational& content() const { return content_; }
  [[nodiscard]] std::span<const AtomPower> powers() const { return powers_; }
  [[nodiscard]] bool is_number() const { return powers_.empty(); }
  [[nodiscard]] bool is_zero() const { return content_.is_zero(); }
  [[nodiscard]] bool is_one() const { return is_number() && content_.is_one(); }
  [[nodiscard]] bool is_integer() const { return is_number() && content_.is_integer(); }
  [[nodiscard]] bool is_positive_integer() const { return is_integer() && content_.sign() > 0; }
  [[nodiscard]] bool is_negative_integer() const { return is_integer() && content_.sign() < 0; }
  /// The same atoms under another number.
  [[nodiscard]] Scalar with_content(const Rational& content) const {
    Scalar result = content.is_zero() ? Scalar() : *this;
    result.content_ = content;
    return result;
  }
  [[nodiscard]] Scalar inverse() const {
    return is_number() ? content_.inverse() : symbolic_inverse();
  }
  [[nodiscard]] Scalar pow(long exponent) const;
  /// The same value in irreducible atoms.
  [[nodiscard]] Scalar factored() const { return is_number() ? *this : with_factors(true); }
  /// The same without the costly search for factors, unless one is likely.
  [[nodiscard]] Scalar quickly_factored() const {
    return is_number() ? *this : with_factors(false);
  }
  /// The expanded value of one that has an integer content and no denominator.
  [[nodiscard]] MPoly to_mpoly() const;
  /// The floor of a number, or of the constant term of a polynomial; otherwise zero.
  [[nodiscard]] Rational integer_part() const;
  /// Equal values have equal hashes, however they are factored.
  [[nodiscard]] std::size_t hash() const { return is_number() ? content_.hash() : symbolic_hash(); }

  Scalar operator-() const { return with_content(-content_); }
  friend Scalar operator+(const Scalar& left, const Scalar& right) {
    return left.is_number() && right.is_number() ? Scalar(left.content_ + right.content_)
                                                 : add(left, right);
  }
  friend Scalar operator*(const Scalar& left, const Scalar& right) {
    if (left.is_number() || right.is_number()) {
      return (left.is_number() ? right : left).with_content(left.content_ * right.content_);
    }
    return multiply(left, right);
  }
  friend Scalar operator-(const Scalar& left, const Scalar& right) { return left + -right; }
  friend Scalar operator/(const Scalar& left, const Scalar& right) {
    return left * right.inverse();
  }
  friend bool operator==(const Scalar& left, const Scalar& right) {
    return left.is_number() && right.is_number() ? left.content_ == right.content_
                                                 : equal(left, right);
  }
  Scalar& operator+=(const Scalar& other) { return *this = *this + other; }
  Scalar& operator*=(const Scalar& other) { return *this = *this * other; }

 private:
  static Scalar add(const Scalar& left, const Scalar& right);
  static Scalar multiply(const Scalar& left, const Scalar& right);
  static bool equal(const Scalar& left, const Scalar& right);
  [[nodiscard]] Scalar symbolic_inverse() const;
  [[nodiscard]] Scalar with_factors(bool thoroughly) const;
  [[nodiscard]] std::size_t symbolic_hash() const;

  Rational content_;
  std::span<const AtomPower> powers_;
};

using Scalars = ShortVector<Scalar, 16>;

/// The sum of many, which costs less than adding them in turn.
Scalar total(std::span<const Scalar> terms);

/// The positive number and the atoms that all the values share, as they are factored now.
Scalar shared_factor(std::span<const Scalar> values);

Scalar numerator_of(const Scalar& value);
Scalar denominator_of(const Scalar& value);

/// What is left of a value without a `shared_factor`.
Scalar cofactor(const Scalar& value, const Scalar& shared);

/// Divides out and returns the greatest common divisor, whose content is positive.
Scalar remove_common_divisor(std::span<Scalar> values);

/// The same value, with pairs of atoms such as `a - b` and `a + b` multiplied out where that leaves
/// fewer terms. The result is for writing and for roots: it may have composite denominators.
Scalar compacted(const Scalar& value);

/// An upper bound on the terms of the numerator when it is multiplied out.
double expanded_terms(const Scalar& value);

/// The same value with its sums multiplied out, which lets powers of radicals reduce.
Scalar expanded(const Scalar& value);

/// The inverse, with square roots moved out of the denominator.
Scalar rationalized_inverse(const Scalar& value);

/// The difference of the two, if it is an integer.
std::optional<Rational> integer_difference(const Scalar& left, const Scalar& right);

struct Sign {
  /// -1, 0 or 1, taking parameters as positive.
  int value;
  /// False where a sum such as `b*c - a*d` counts as positive only by convention.
  bool sure;
};

Sign sign_of(const Scalar& value);

/// Whether it has a radical, whose equation neither FLINT nor a residue knows.
bool holds_radical(const Scalar& value);

bool is_free_of_parameters(const Scalar& value);

/// Whether it is a real constant such as `Pi` or `1 - Sqrt[3]`, whose sign is a fact.
bool is_real_constant(const Scalar& value);
bool is_positive_constant(const Scalar& value);

/// The value at the fixed positive sample point of the parameters.
std::complex<double> sample_value(const Scalar& value);

}  // namespace primitiva::integrator
