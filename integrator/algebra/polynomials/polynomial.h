// Dense polynomials in the variable of integration, with scalar coefficients.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <utility>
#include <vector>

#include "integrator/algebra/scalars/scalar.h"

namespace primitiva::integrator {

class Polynomial {
 public:
  Polynomial() = default;
  /// Coefficients from the constant term up.
  explicit Polynomial(std::vector<Scalar> coefficients);
  Polynomial(std::initializer_list<Scalar> coefficients)
      : Polynomial(std::vector<Scalar>(coefficients)) {}
  static Polynomial monomial(const Scalar& coefficient, long degree);

  /// -1 for the zero polynomial.
  [[nodiscard]] long degree() const { return static_cast<long>(coefficients_.size()) - 1; }
  [[nodiscard]] bool is_zero() const { return coefficients_.empty(); }
  [[nodiscard]] const std::vector<Scalar>& coefficients() const { return coefficients_; }
  /// Zero outside the polynomial's range.
  Scalar operator[](long degree) const {
    return degree >= 0 && degree <= this->degree() ? coefficients_[degree] : Scalar();
  }
  [[nodiscard]] const Scalar& leading() const { return coefficients_.back(); }
  /// The degree of the lowest term.
  [[nodiscard]] long order() const;
  [[nodiscard]] long term_count() const;
  [[nodiscard]] bool has_number_coefficients() const;
  [[nodiscard]] std::size_t hash() const;

  [[nodiscard]] Polynomial derivative() const;
  /// The one without a constant term.
  [[nodiscard]] Polynomial antiderivative() const;
  [[nodiscard]] Polynomial pow(long exponent) const;
  /// Times a power of the variable; a negative one drops the lowest terms.
  [[nodiscard]] Polynomial shifted(long degrees) const;
  [[nodiscard]] Scalar at(const Scalar& point) const;
  /// The polynomial Q with Q(linear) equal to this one, up to `max_degree` if that is given.
  [[nodiscard]] Polynomial in_powers_of(const Polynomial& linear, long max_degree = -1) const;
  /// The numerator of this polynomial at `above/below`, over `below` to its degree.
  [[nodiscard]] Polynomial at_quotient(const Polynomial& above, const Polynomial& below) const;

  friend Polynomial operator+(Polynomial left, const Polynomial& right);
  friend Polynomial operator-(Polynomial left, Polynomial right);
  friend Polynomial operator*(const Polynomial& left, const Polynomial& right);
  friend Polynomial operator*(const Scalar& factor, Polynomial polynomial);
  friend bool operator==(const Polynomial& left, const Polynomial& right) = default;

 private:
  std::vector<Scalar> coefficients_;
};

/// The greatest common divisor of the degrees of its terms.
long step_of(const Polynomial& polynomial);

/// The Q with Q(x^step) equal to the polynomial, if there is one.
std::optional<Polynomial> deflated(const Polynomial& polynomial, long step);

/// The product without the terms above `max_degree`.
Polynomial truncated_product(const Polynomial& left, const Polynomial& right, long max_degree);

/// The series of `base` to an integer power, up to `max_degree`. A negative power needs a
/// constant term.
Polynomial power_series(const Polynomial& base, long exponent, long max_degree);

struct Division {
  Polynomial quotient;
  Polynomial remainder;
};

Division divide(const Polynomial& dividend, const Polynomial& divisor);
/// Empty if there is a remainder, and rarely otherwise where the coefficients hold radicals.
std::optional<Polynomial> exact_quotient(const Polynomial& dividend, const Polynomial& divisor);

/// The S of lowest degree with `S * divisor == dividend` modulo `modulus`, if the two are coprime.
std::optional<Polynomial> divide_modulo(const Polynomial& dividend, const Polynomial& divisor,
                                        const Polynomial& modulus);

/// Up to a constant.
Polynomial gcd(const Polynomial& left, const Polynomial& right);
inline bool have_common_root(const Polynomial& left, const Polynomial& right) {
  return gcd(left, right).degree() > 0;
}

/// Up to a power of the leading coefficient and a factor free of parameters.
Scalar discriminant(const Polynomial& polynomial);

struct PolynomialFactors {
  Scalar constant;
  std::vector<std::pair<Polynomial, long>> factors;
};

/// The irreducible factors over the rational functions of the parameters.
PolynomialFactors factor(const Polynomial& polynomial);

}  // namespace primitiva::integrator
