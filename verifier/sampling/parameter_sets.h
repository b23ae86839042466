// Chooses values for the parameters of a claim.
#pragma once

#include <span>
#include <vector>

#include "verifier/evaluation/point.h"
#include "verifier/graph/claim.h"
#include "verifier/identity.h"
#include "verifier/random.h"

namespace primitiva::verifier {

using ParameterSet = std::vector<Complex>;

Domain domain_of(const Assumptions& assumptions, const std::string& symbol);

/// A few sets in which the parameters and the constant factors of branch points take both signs,
/// and as far as possible every two of them all four pairs of signs. The first set is as positive
/// as allowed. A set of `offered` is taken if it shows a sign that the usual ones do not.
std::vector<ParameterSet> real_parameter_sets(const Claim& claim, const Assumptions& assumptions,
                                              std::span<const ParameterSet> offered = {});

/// Complex wherever that is allowed, unless `real` is set.
ParameterSet random_parameter_set(const Claim& claim, const Assumptions& assumptions, bool real,
                                  Random& random);

/// A number of about the given modulus, in any direction, but more often near the cut of Log.
Complex random_complex(double modulus, Random& random);

}  // namespace primitiva::verifier
