// Arb's complex balls, by which zeros and signs of constants are decided.
#pragma once

#include <complex>

#include "integrator/algebra/scalars/scalar.h"
#include "runtime/arb.h"

namespace primitiva::integrator {

/// A ball that is sure to hold a value. One that may hold anything decides nothing.
class Enclosure {
 public:
  /// A constant that this does not tell from zero is refused, not pursued.
  static constexpr long precision = 256;

  Enclosure() { acb_init(value_); }
  Enclosure(const Enclosure& other) : Enclosure() { acb_set(value_, other.value_); }
  Enclosure& operator=(const Enclosure& other) = delete;
  ~Enclosure() { acb_clear(value_); }

  [[nodiscard]] acb_ptr get() { return value_; }
  [[nodiscard]] acb_srcptr get() const { return value_; }

  [[nodiscard]] bool is_finite() const { return acb_is_finite(value_) != 0; }
  [[nodiscard]] bool may_be_zero() const { return !is_finite() || acb_contains_zero(value_) != 0; }
  /// 1 or -1 for a value that is surely real and of that sign; otherwise 0.
  [[nodiscard]] int real_sign() const;
  [[nodiscard]] std::complex<double> midpoint() const;

 private:
  acb_t value_;
};

// At the fixed positive sample point of the parameters.
Enclosure enclose(const Atom* atom);
Enclosure enclose(const Scalar& value);

/// True is a proof, as Euclid's algorithm at the sample point ends in a constant that is not zero.
bool are_surely_coprime(std::span<const Scalar> left, std::span<const Scalar> right);

}  // namespace primitiva::integrator
