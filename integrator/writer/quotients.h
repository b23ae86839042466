// Chooses among the six functions of an angle, and moves whole powers under radicals.
#pragma once

#include "integrator/writer/layout.h"

namespace primitiva::integrator {

/// Writes the product with as few leaves as its tangents, secants and radicals allow.
void tidy(Monomial& monomial);

/// The part of `tidy` that concerns the functions of angles.
void fold_quotients(Monomial& monomial);

}  // namespace primitiva::integrator
