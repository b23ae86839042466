// Solves (N/denominator)' + sum of c*extra = integrand for a polynomial N and constants c.
#pragma once

#include <optional>
#include <vector>

#include "integrator/steps/tower/tower.h"

namespace primitiva::integrator {

struct Ansatz {
  Scalar integrand;
  Scalar denominator;
  /// The derivatives of the logarithms and other functions that may be added.
  std::vector<Scalar> extras;
  /// Of N: the highest exponent of each generator, and the highest sum of them.
  std::vector<long> degrees;
  long total_degree = 0;
};

struct AnsatzSolution {
  Scalar numerator;
  /// One for each extra.
  std::vector<Scalar> constants;
};

/// Finds the monomials that take part modulo a prime, and then their coefficients exactly.
std::optional<AnsatzSolution> solve_ansatz(const Ansatz& ansatz, Tower& tower);

}  // namespace primitiva::integrator
