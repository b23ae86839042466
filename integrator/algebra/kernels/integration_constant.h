// Simplifications that change an antiderivative by a piecewise constant.
#pragma once

#include "integrator/algebra/terms/base.h"

namespace primitiva::integrator {

/// Something simpler that differs from the call by a piecewise constant, if there is any.
std::optional<Sum> up_to_constant(const Base* call);

/// An antiderivative of the same integrand without constant terms. Under a constant coefficient, a
/// logarithm is split into those of primitive bases, and ArcTan[Tan[u]] and its kin become u.
Sum without_constants(const Sum& antiderivative);

}  // namespace primitiva::integrator
