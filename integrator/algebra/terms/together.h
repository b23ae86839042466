// A sum of fractions as one product.
#pragma once

#include <optional>

#include "integrator/algebra/terms/base.h"

namespace primitiva::integrator {

/// The lowest power of each base, times what is left, multiplied out. Whole powers of sums inside
/// are treated alike, and polynomial bases cancel.
Term together(const Sum& value);
Term together(const Term& value);

/// The same value, with no root common to two whole powers of polynomials.
Term in_lowest_terms(const Term& value);

/// A product of whole powers of polynomials, with each of them irreducible.
Term in_irreducibles(const Term& term);

/// A rational function that is a piecewise constant multiple of the algebraic value, if there is
/// one.
std::optional<Term> rational_multiple(const Term& value);

/// As `expand`, but the whole part of a power such as u^(3/2) is multiplied out too.
Sum expand_fully(const Term& value);

}  // namespace primitiva::integrator
