// Fits the factors of an integrand to the patterns of a form.
#pragma once

#include <vector>

#include "integrator/engine/binding.h"

namespace primitiva::integrator {

/// Appends every way in which the integrand fits the form, given that it has the right kinds.
void find_bindings(const Form& form, const Integrand& integrand, std::vector<Binding>& bindings);

}  // namespace primitiva::integrator
