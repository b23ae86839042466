// FLINT's sparse polynomials over the integers, with ownership.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "integrator/algebra/scalars/rational.h"
#include "integrator/algebra/scoped.h"
#include "integrator/algebra/short_vector.h"
#include "runtime/flint.h"

namespace primitiva::integrator {

/// The number of variables that every `MPoly` of one integral has.
class MPolyContext : public Scoped<MPolyContext> {
 public:
  explicit MPolyContext(int variables);
  static const fmpz_mpoly_ctx_struct* with_variables(int variables);
  [[nodiscard]] int variables() const { return variables_; }
  [[nodiscard]] const fmpz_mpoly_ctx_struct* get() const { return context_; }

 private:
  int variables_;
  const fmpz_mpoly_ctx_struct* context_;
};

/// One exponent per variable.
using Degrees = ShortVector<unsigned long, 16>;

inline Degrees zero_degrees() {
  return Degrees(static_cast<std::size_t>(MPolyContext::current().variables()), 0);
}

class MPoly {
 public:
  using Factorization = std::vector<std::pair<MPoly, int>>;

  MPoly() = default;
  /// The term with an integer coefficient and these exponents.
  MPoly(const Rational& coefficient, const Degrees& degrees);
  MPoly(const MPoly& other);
  MPoly(MPoly&& other) noexcept { std::swap(poly_, other.poly_); }
  MPoly& operator=(MPoly other) noexcept {
    std::swap(poly_, other.poly_);
    return *this;
  }
  ~MPoly() {
    if (poly_.alloc != 0) {
      fmpz_mpoly_clear(&poly_, MPolyContext::current().get());
    }
  }
  /// Zero, with room for this many terms.
  static MPoly with_room(long terms);

  /// Puts a term at the end. Unless it is lower than all the others, `sort_terms` must follow.
  void append(const Rational& coefficient, const Degrees& degrees);
  /// Brings the terms into order, and adds up those that are alike.
  void sort_terms();

  [[nodiscard]] long length() const { return poly_.length; }
  /// Terms are in lexicographic order, highest first.
  [[nodiscard]] Rational coefficient(long term) const {
    return Rational::from_integer(poly_.coeffs + term);
  }
  [[nodiscard]] int coefficient_sign(long term) const { return fmpz_sgn(poly_.coeffs + term); }
  void read_degrees(long term, Degrees& out) const;
  /// The lowest and the highest exponent of each variable.
  [[nodiscard]] std::pair<Degrees, Degrees> degree_range() const;
  /// The value at a fixed point of small integers, unless that overflows.
  [[nodiscard]] std::optional<__int128_t> small_value() const;
  [[nodiscard]] std::size_t hash() const;
  [[nodiscard]] std::size_t bytes() const;
  [[nodiscard]] MPoly pow(unsigned long exponent) const;
  /// The coefficient of one power of one variable.
  [[nodiscard]] MPoly part(int variable, unsigned long degree) const;
  [[nodiscard]] MPoly discriminant(int variable) const;
  [[nodiscard]] MPoly derivative(int variable) const;
  /// The quotient, with the remainder dropped, of the returned multiple of this polynomial.
  [[nodiscard]] std::pair<MPoly, Rational> rounded_quotient(const MPoly& divisor) const;
  /// The quotient, if the division is exact.
  [[nodiscard]] std::optional<MPoly> divided_by(const MPoly& divisor) const;
  /// The irreducible factors with their multiplicities, up to a constant.
  [[nodiscard]] Factorization factors() const;
  /// Divides out and returns the integer that leaves coprime coefficients, the last one positive.
  Rational remove_content();

  MPoly& operator+=(const MPoly& other);
  friend MPoly operator*(const MPoly& left, const MPoly& right);
  friend bool operator==(const MPoly& left, const MPoly& right);
  friend MPoly gcd(const MPoly& left, const MPoly& right);

 private:
  [[nodiscard]] Factorization general_factors(const Degrees& highest) const;

  // As `fmpz_mpoly_init` leaves it.
  fmpz_mpoly_struct poly_{nullptr, nullptr, 0, 0, MPOLY_MIN_BITS};
};

}  // namespace primitiva::integrator
