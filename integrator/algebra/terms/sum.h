// Sums of coefficient times term: the one form of integrands, rule results and answers.
#pragma once

#include <boost/container/small_vector.hpp>
#include <cstddef>
#include <vector>

#include "integrator/algebra/scalars/scalar.h"

namespace primitiva::integrator {

class Base;

struct Factor {
  const Base* base;
  Scalar exponent;
  friend bool operator==(const Factor&, const Factor&) = default;
};

using Factors = boost::container::small_vector<Factor, 4>;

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
  friend Term operator*(Term left, const Term& right) { return left *= right; }
  friend Term operator/(Term left, const Term& right) { return left *= right.pow(-1); }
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
  Sum(const Scalar& value) { add(value); }  // NOLINT(google-explicit-constructor)
  Sum(Term term) { add(std::move(term)); }  // NOLINT(google-explicit-constructor)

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

  void add(Term term);
  /// Adds `factor` times `other`.
  void add(const Sum& other, const Term& factor);
  Sum& operator+=(const Sum& other);
  friend Sum operator+(Sum left, const Sum& right) { return left += right; }
  friend Sum operator*(const Sum& left, const Sum& right);
  friend bool operator==(const Sum& left, const Sum& right);

 private:
  std::vector<Term> terms_;
};

}  // namespace primitiva::integrator
