// Terms that differ only by whole powers, and how they go over one common part.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "integrator/algebra/terms/base.h"

namespace primitiva::integrator {

/// Groups the terms that agree up to powers of the variable and whole powers of sums.
std::vector<std::vector<Term>> group_by_radicals(const Sum& value);

/// The largest step of which every value is a whole multiple, if there is one. It is positive
/// where it is a number.
std::optional<Scalar> common_step(std::span<const Scalar> values);

/// `common` times a polynomial in the variable to the power `step`.
struct Collected {
  Term common;
  Scalar step;
  Polynomial polynomial;
};

Term as_term(const Collected& collected);

/// One group over the lowest power of each base, with every base that then divides it taken out.
/// Empty if there is no such polynomial of at most that degree and of moderate size.
std::optional<Collected> collect(std::span<const Term> group, long max_degree);

/// The value of a base as a polynomial in the variable to the power `step`.
std::optional<Polynomial> in_steps(const Base* base, const Scalar& step);

}  // namespace primitiva::integrator
