// One-sided limits by leading terms, for positive parameters.
#pragma once

#include <optional>

#include "integrator/continuity/spots.h"

namespace primitiva::integrator {

/// The limit from the right less that from the left. Poles and infinite logarithms are taken to
/// cancel, so the caller must compare it with an estimate. Empty where leading terms do not tell.
std::optional<Sum> jump_at(const Sum& value, const Spot& spot);

/// Whether the parameters decide if its roots are real beside the spot, and nothing else keeps it
/// from being real.
bool is_real_by_parameters(const Sum& value, const Spot& spot);

}  // namespace primitiva::integrator
