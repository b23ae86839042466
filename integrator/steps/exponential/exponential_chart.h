// A function of exponentials, sines and cosines as an algebraic function of one exponential.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "integrator/algebra/terms/substitution.h"

namespace primitiva::integrator {

/// The value is `constant` times `inner` at t = `unit`, and unit' = rate*unit.
struct InExponential {
  Term unit;
  Scalar rate;
  Term constant;
  Term inner;
  std::shared_ptr<Substitution> back;
};

/// Whether an exponential that is a factor of the value may be a formal power of t.
enum class Powers : std::uint8_t { any, whole };

/// Empty unless the variable stands only in linear exponents and angles, whose rates are multiples
/// of one wherever they stand inside a sum.
std::optional<InExponential> in_exponential(const Term& value, Powers outer_powers = Powers::any);

/// A sine or cosine by Euler's formula.
Sum as_exponentials(const Base* periodic_kernel);

}  // namespace primitiva::integrator
