// What the steps for the logarithmic part of a rational integral start from and end with.
#pragma once

#include <optional>

#include "integrator/steps/algorithms.h"

namespace primitiva::integrator {

struct ProperFraction {
  Polynomial numerator;
  const Base* denominator;
};

/// Empty unless the integrand is a polynomial over one base of higher degree.
std::optional<ProperFraction> as_proper_fraction(const Integrand& integrand);

Sum evaluate(const Polynomial& polynomial, const Sum& point);

}  // namespace primitiva::integrator
