// Functions of one angle as algebraic functions of its sine, its cosine or one of their quotients.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "integrator/algebra/kernels/angle.h"
#include "integrator/algebra/kernels/transport.h"

namespace primitiva::integrator {

enum class Coordinate : std::uint8_t { sine, cosine, tangent, cotangent, secant, cosecant };

inline constexpr std::array all_coordinates{Coordinate::sine,    Coordinate::cosine,
                                            Coordinate::tangent, Coordinate::cotangent,
                                            Coordinate::secant,  Coordinate::cosecant};

/// With t the coordinate, S and C are products of powers of t and of one square root y. The square
/// of y is a formal quadratic in t, so no branch is lost.
class Chart {
 public:
  Chart(const Angle& angle, Coordinate coordinate);
  Chart(const Chart&) = delete;
  Chart& operator=(const Chart&) = delete;

  [[nodiscard]] Transport& transport() { return transport_; }
  [[nodiscard]] Term undo(const Term& inner) const { return transport_.back()->undo(inner); }
  [[nodiscard]] const Base* square() const { return square_; }
  /// The derivative of t with respect to the angle, in terms of t.
  [[nodiscard]] Term rate() const;

 private:
  [[nodiscard]] std::optional<Term> image_of_kernel(const Factor& factor) const;

  Angle angle_;
  Coordinate coordinate_;
  Transport transport_;
  const Base* square_;
};

/// The coordinate that this product of sine and cosine is.
std::optional<Coordinate> coordinate_of(const Term& kernel, const Angle& angle);

/// The coordinate in which the base is a polynomial.
std::optional<Coordinate> natural_coordinate(const Base* base, const Angle& angle);

/// The power of y that the value is a function of t times. Empty if it mixes odd and even powers.
std::optional<Scalar> root_order(const Term& value, const Angle& angle, Coordinate coordinate);

/// The power of y in the derivative of t.
long root_order_of_rate(Coordinate coordinate);

}  // namespace primitiva::integrator
