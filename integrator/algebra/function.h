// Calls of functions, in a form that lets equal terms merge.
#pragma once

#include <string>
#include <vector>

#include "integrator/algebra/sum.h"

namespace primitiva::integrator {

/// The call, with the sign of an odd function's argument pulled out and trivial cases evaluated.
Term apply_function(const std::string& name, std::vector<Sum> arguments);

bool is_odd_function(const std::string& name);

/// Null unless the term is a constant times a logarithm.
const Sum* argument_of_logarithm(const Term& term);

/// An antiderivative of the same integrand in which each logarithm under a constant coefficient is
/// split into logarithms of primitive bases.
Sum split_logarithms(const Sum& antiderivative);

}  // namespace primitiva::integrator
