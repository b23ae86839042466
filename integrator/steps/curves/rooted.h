// An algebraic integrand as a function on the curve y^n = (a rational function).
#pragma once

#include <optional>
#include <vector>

#include "integrator/steps/integrand.h"

namespace primitiva::integrator {

/// An irreducible polynomial, with its multiplicities.
struct Place {
  const Base* base;
  long in_rational = 0;
  long in_radicand = 0;
};

/// rational * root^power, where root^order is the radicand. Both are products over the places.
struct Rooted {
  Term rational;
  Term radicand;
  Term root;
  long order = 1;
  long power = 1;
  std::vector<Place> places;
};

/// Empty unless the integrand is a rational function times roots of such, of moderate degree.
std::optional<Rooted> as_rooted(const Integrand& integrand);

/// Runs a search on it, with a limit on the effort. Declines where the curve is a line or a conic,
/// where the integrand has only powers of the variable and of one radicand, or only square roots
/// and unrelated parameters: other rules do those well.
Rewrites search_curve(const Integrand& integrand, Rewrites (*search)(const Rooted&));

/// Whether each coefficient of the radicands and the poles is a parameter of its own.
bool has_generic_singularities(const Integrand& integrand);

/// Whether a radicand or a pole is beyond the families that have rules: of degree three or more, in
/// the power of the variable that all of them are polynomials in, and no binomial.
bool is_exotic(const Integrand& integrand);

struct Fraction {
  Polynomial above;
  Polynomial below;
};

/// For a product of whole powers of polynomials.
Fraction as_quotient(const Term& rational);

/// The same value, with square roots moved out of its denominator and multiplied out.
Scalar tidied(const Scalar& value);
Polynomial tidied(const Polynomial& polynomial);

}  // namespace primitiva::integrator
