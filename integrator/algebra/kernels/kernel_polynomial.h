// A base as a polynomial in one kernel.
#pragma once

#include <optional>

#include "integrator/algebra/terms/base.h"

namespace primitiva::integrator {

struct KernelPolynomial {
  /// A call, or a product of whole powers of calls such as the tangent.
  Term kernel;
  Polynomial polynomial;
};

/// A call itself is the polynomial t. Empty for an algebraic base.
std::optional<KernelPolynomial> as_kernel_polynomial(const Base* base);

/// The last call in that kernel, found at little cost. For any other base with the variable in it,
/// some part of the base.
const Base* supposed_kernel(const Base* base);

}  // namespace primitiva::integrator
