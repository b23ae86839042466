// Finds the steps of an antiderivative where its integrand is real and continuous.
#pragma once

#include <primitiva/verify.h>

#include <vector>

#include "verifier/graph/claim.h"
#include "verifier/sampling/admission.h"

namespace primitiva::verifier {

/// Compares F(b) - F(a) with quadrature on short intervals, which cover [-10, 10] and surround
/// every landmark beyond. Gives the jumps for the first set of parameters that has any, ascending.
std::vector<Jump> find_jumps(const Claim& claim, Admission& admission);

}  // namespace primitiva::verifier
