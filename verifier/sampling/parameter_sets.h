// Chooses values for the parameters of a claim.
#pragma once

#include <span>
#include <vector>

#include "verifier/evaluation/point.h"
#include "verifier/graph/claim.h"
#include "verifier/random.h"
#include "verifier/sampling/admission.h"

namespace primitiva::verifier {

using ParameterSet = std::vector<Complex>;

/// A value of x with nothing special about it.
inline constexpr Real ordinary_x = 0x1.5a4p-1L;

/// A few sets in which the parameters and the constant factors of branch points take both signs,
/// and as far as possible every two of them all four pairs of signs. The first set is as positive
/// as allowed. A set of `offered` is taken if it shows a sign that the usual ones do not.
/// Each set has some admissible value of x.
std::vector<ParameterSet> real_parameter_sets(const Claim& claim, Admission& admission,
                                              std::span<const ParameterSet> offered = {});

/// Complex wherever that is allowed, unless `real` is set. Conditions are not looked at.
ParameterSet random_parameter_set(const Claim& claim, const Admission& admission, bool real,
                                  Random& random);

/// A number of about the given modulus, in any direction, but more often near the cut of Log.
Complex random_complex(double modulus, Random& random);

}  // namespace primitiva::verifier
