// Roots of polynomials in radicals, and the residues of rational functions there.
#pragma once

#include <optional>
#include <vector>

#include "integrator/algebra/polynomials/polynomial.h"
#include "integrator/algebra/terms/sum.h"

namespace primitiva::integrator {

/// Each root as often as it occurs. Empty unless the irreducible factors are quadratics, binomials,
/// or quadratics in a power of the variable.
std::optional<std::vector<Scalar>> roots_of(const Polynomial& polynomial);

struct Pole {
  Scalar root;
  Scalar residue;
};

/// quotient + the sum of residue/(x - root).
struct SimpleFractions {
  Polynomial quotient;
  std::vector<Pole> poles;
};

/// Empty unless the term is a rational function whose poles are simple and in radicals.
std::optional<SimpleFractions> simple_fractions(const Term& rational);

}  // namespace primitiva::integrator
