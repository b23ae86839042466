// Which charts suit an integrand that is a function of one angle.
#pragma once

#include <optional>
#include <vector>

#include "integrator/algebra/kernels/chart.h"
#include "integrator/steps/integrand.h"

namespace primitiva::integrator {

struct ChartFit {
  Coordinate coordinate;
  /// The power of the chart's root y in the integrand, after the change of variable.
  Scalar root_order;
  // How many radicals and other sums are no polynomials in the coordinate.
  int foreign_radicals = 0;
  int foreign_sums = 0;

  /// Whether the root drops out, as it does for an odd power of the cosine with t the sine.
  [[nodiscard]] bool is_exact() const { return (root_order / 2).is_integer(); }
};

struct Survey {
  Angle angle;
  Scalar slope;
  Term integrand;
  /// The charts in which no base mixes odd and even powers of the root, the most natural first.
  std::vector<ChartFit> fits;
};

/// Empty unless the variable stands only in the sine and cosine of one linear angle.
std::optional<Survey> survey_of(const Term& integrand);

/// The integrand in the chart's coordinate, with the derivative of the variable.
std::optional<Transport::Carried> carry_into(Chart& chart, const Survey& survey);

/// As a denominator in the sine or the cosine, this would be a sum over roots in the tangent.
inline bool is_high_even_polynomial(const Polynomial& polynomial) {
  return polynomial.degree() > 4 && step_of(polynomial) % 2 == 0;
}

}  // namespace primitiva::integrator
