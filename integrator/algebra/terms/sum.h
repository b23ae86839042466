// Sums of coefficient times term: the one form of integrands, rule results and answers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "integrator/algebra/scalars/scalar.h"
#include "integrator/algebra/short_vector.h"

namespace primitiva::integrator {

class Base;

struct Factor {
  const Base* base;
  Scalar exponent;
  friend bool operator==(const Factor&, const Factor&) = default;
};

using Factors = ShortVector<Factor, 4>;

/// A scalar times sorted powers of bases. Powers merge wherever that holds for all complex values:
/// equal bases, an integer power with any multiple of its base, positive multiples of a base, and
/// exponentials of one radix.
class Term {
 public:
  Term(const Scalar& coefficient = 1)
      : coefficient_(coefficient) {}  // NOLINT(google-explicit-constructor)
  Term(const Base* base, const Scalar& exponent) : coefficient_(1) { multiply(base, exponent); }

  [[nodiscard]] const Scalar& coefficient() const { return coefficient_; }
  [[nodiscard]] const Factors& factors() const { return factors_; }
  [[nodiscard]] bool has_variable() const;
  /// The coefficient with the factors that are free of the variable.
  [[nodiscard]] Term constant_part() const;
  [[nodiscard]] Term variable_part() const;
  [[nodiscard]] Term with_coefficient(const Scalar& coefficient) const;
  /// Zero where the base is absent.
  [[nodiscard]] Scalar exponent_of(const Base* base) const;
  [[nodiscard]] Term pow(long exponent) const;
  [[nodiscard]] std::size_t hash_of_factors() const;

  void multiply(const Base* base, Scalar exponent);
  Term& operator*=(const Scalar& factor);
  Term& operator*=(const Term& other);
  friend Term operator*(const Term& left, const Term& right) {
    Term product = left;
    product *= right;
    return product;
  }
  friend Term operator/(const Term& left, const Term& right) { return left * right.pow(-1); }
  friend bool operator==(const Term&, const Term&) = default;

 private:
  void multiply_radical(const Base* base, Scalar exponent);
  void multiply_sum(const Base* base, Scalar exponent);
  void multiply_exponential(const Base* base, const Scalar& exponent);
  void insert(const Base* base, const Scalar& exponent);
  Scalar remove(const Base* base);

  Scalar coefficient_;
  Factors factors_;
};

/// Terms in the order of their arrival; those with equal factors merge.
class Sum {
 public:
  Sum() = default;
  Sum(const Scalar& value) : Sum(Term(value)) {}  // NOLINT(google-explicit-constructor)
  Sum(const Term& term) {                         // NOLINT(google-explicit-constructor)
    if (!term.coefficient().is_zero()) {
      terms_.reserve(1);
      terms_.push_back(term);
    }
  }

  [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }
  [[nodiscard]] std::size_t size() const { return terms_.size(); }
  [[nodiscard]] bool is_zero() const { return terms_.empty(); }
  [[nodiscard]] bool is_scalar() const {
    return is_zero() || (size() == 1 && terms_[0].factors().empty());
  }
  [[nodiscard]] bool has_variable() const;
  /// The term that fixes the sign of the sum, whatever order the terms came in.
  [[nodiscard]] const Term& leading_term() const;
  /// Independent of the order of the terms, as equality is.
  [[nodiscard]] std::size_t hash() const;

  void reserve(std::size_t terms) { terms_.reserve(terms); }
  void add(const Term& term);
  /// Adds `factor` times `other`.
  void add(const Sum& other, const Term& factor);
  Sum& operator+=(const Sum& other);
  friend Sum operator+(Sum left, const Sum& right) {
    left += right;
    return left;
  }
  friend Sum operator*(const Sum& left, const Sum& right);
  friend bool operator==(const Sum& left, const Sum& right);

 private:
  /// The place of the term with the same factors, or else the size.
  std::size_t find_like(const Term& term);

  std::vector<Term> terms_;
  /// Those of the first terms' factors. Only a long sum has any.
  std::vector<std::uint32_t> hashes_;
};

}  // namespace primitiva::integrator
