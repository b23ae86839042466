// Weighs the findings at all points into a verdict.
#pragma once

#include <primitiva/verify.h>

#include "verifier/graph/claim.h"
#include "verifier/sampling/admission.h"

namespace primitiva::verifier {

Report judge(const Claim& claim, Admission& admission);

/// The names and exact values of the parameters, sorted by name.
Assignment describe(const Claim& claim, const std::vector<std::complex<long double>>& parameters);

}  // namespace primitiva::verifier
