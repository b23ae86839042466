// What an antiderivative may hold beside a rational function of the generators.
#pragma once

#include <vector>

#include "integrator/steps/tower/tower.h"

namespace primitiva::integrator {

struct Extra {
  Scalar derivative;
  /// The function is `name` of this; with no name, the rules are to integrate the derivative.
  const char* name = nullptr;
  Scalar argument;
  /// For ArcTanh: the function is ArcTanh(r*argument)/r, with this the square of r.
  Scalar square;
};

/// The irreducible denominators of the integrand and of the generators' derivatives.
std::vector<const Atom*> singular_atoms(const Scalar& integrand, const Tower& tower);

/// The logarithms of those atoms, which are enough where every residue is rational.
std::vector<Extra> logarithms_for(const std::vector<const Atom*>& atoms, Tower& tower);

/// Inverse functions, and integrals in the variable alone, for the other residues and for radicals.
std::vector<Extra> inverse_functions_for(const std::vector<const Atom*>& atoms, Tower& tower);

}  // namespace primitiva::integrator
