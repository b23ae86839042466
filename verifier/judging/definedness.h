// Whether an answer itself has a value. Its derivative can have one where it has none.
#pragma once

#include "verifier/evaluation/point.h"
#include "verifier/graph/claim.h"

namespace primitiva::verifier {

bool answer_is_finite(const Claim& claim, const Point& point);

/// Whether the integrand is finite, and the answer lacks a value because of a pole or the like,
/// not because some function is out of reach.
bool answer_is_singular(const Claim& claim, const Point& point);

}  // namespace primitiva::verifier
