// Sines and cosines, circular or hyperbolic. Every other function of an angle is their quotient.
#pragma once

#include <optional>

#include "integrator/algebra/terms/base.h"

namespace primitiva::integrator {

/// The kernels S and C of one angle, with C^2 + s*S^2 = 1, S' = C and C' = -s*S.
struct Angle {
  Term argument;
  /// 1 for circular functions, -1 for hyperbolic ones.
  int s = 1;
  const Base* sine = nullptr;
  const Base* cosine = nullptr;
};

inline bool is_periodic_kernel(const Base* base) {
  return base->is(Base::Type::call) && base->call().function != nullptr &&
         base->call().function->family == Family::periodic;
}

Angle angle_of(const Base* periodic_kernel);

/// The angle of all the sines and cosines in the factors, if they have one and no other kernel.
std::optional<Angle> only_angle(const Factors& factors);

/// The derivative of the angle, if that is constant.
std::optional<Scalar> constant_slope(const Term& argument);

/// The sine or cosine, with the sign, the imaginary unit and quarter turns taken out of the angle.
Term apply_periodic(const Function& function, const Sum& argument);

Term sine_of(const Sum& argument, int s);
Term cosine_of(const Sum& argument, int s);

/// The cosine of `turn` times Pi.
Term cosine_of_turn(Rational turn);

/// The c for which the value is c*(C^2 + s*S^2).
std::optional<Scalar> by_pythagoras(const Sum& value);

}  // namespace primitiva::integrator
