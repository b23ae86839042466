// Owning handles for Arb's complex balls and magnitudes.
#pragma once

#include <gmpxx.h>

#include <string>

#include "runtime/arb.h"
#include "verifier/evaluation/point.h"

namespace primitiva::verifier {

/// A complex number with an error bound. It converts to the pointer that Arb's functions take.
class Ball {
 public:
  Ball() { acb_init(&value_); }
  explicit Ball(acb_srcptr value) : Ball() { acb_set(&value_, value); }
  explicit Ball(Complex exact);
  Ball(const Ball& other) : Ball(other.get()) {}
  Ball(Ball&& other) noexcept : Ball() { acb_swap(&value_, &other.value_); }
  Ball& operator=(Ball other) noexcept {
    acb_swap(&value_, &other.value_);
    return *this;
  }
  ~Ball() { acb_clear(&value_); }

  acb_ptr get() { return &value_; }
  [[nodiscard]] acb_srcptr get() const { return &value_; }
  operator acb_ptr() { return &value_; }           // NOLINT(google-explicit-constructor)
  operator acb_srcptr() const { return &value_; }  // NOLINT(google-explicit-constructor)

 private:
  acb_struct value_{};
};

/// Consecutive balls, as Arb's functions on vectors take them.
class BallVector {
 public:
  explicit BallVector(slong size) : size_(size), data_(_acb_vec_init(size + 1)) {}
  BallVector(const BallVector&) = delete;
  BallVector& operator=(const BallVector&) = delete;
  ~BallVector() { _acb_vec_clear(data_, size_ + 1); }

  acb_ptr at(slong index) { return data_ + index; }

 private:
  slong size_;
  acb_ptr data_;
};

/// A bound on an absolute value.
class Magnitude {
 public:
  Magnitude() { mag_init(&value_); }
  Magnitude(const Magnitude&) = delete;
  Magnitude& operator=(const Magnitude&) = delete;
  ~Magnitude() { mag_clear(&value_); }

  operator mag_ptr() { return &value_; }  // NOLINT(google-explicit-constructor)

 private:
  mag_struct value_{};
};

void set_rational(acb_ptr result, const mpq_class& value, slong precision);
/// NaN if the ball is not finite.
Complex midpoint(acb_srcptr ball);
Real to_real(const mpq_class& value);

/// Binary logarithms, to within a bit: minus infinity for zero, infinity for no bound.
double log2_radius(acb_srcptr ball);
double log2_lower_bound(acb_srcptr ball);
double log2_upper_bound(acb_srcptr ball);

/// Decimal text such as `1.5 - 2*I`, without a part that cannot be told from zero.
std::string decimal_text(acb_srcptr ball, int digits);
/// Exact text such as `3/2 - 1/4*I`.
std::string exact_text(Complex value);

}  // namespace primitiva::verifier
