// Powers and roots of sums, and the passage between sums and polynomials.
#pragma once

#include <optional>

#include "integrator/algebra/terms/base.h"

namespace primitiva::integrator {

/// Principal powers.
Term power(const Scalar& base, const Scalar& exponent);
Term power(const Term& base, const Scalar& exponent);
Term power(const Sum& base, const Scalar& exponent);

/// Whether `u^p * v^p` is `(u*v)^p` for all complex values of the variable.
bool product_keeps_branch(const Polynomial& u, const Polynomial& v);

/// Some root of that degree, chosen to be simple, and real where the value looks positive or the
/// degree is odd.
Term any_root(const Scalar& value, long degree);

/// The value as one term: several terms become a base.
Term as_term(const Sum& value);
Term as_term(const Polynomial& value);

/// The value of a base, as separate terms.
Sum value_of(const Base* base);
Sum as_sum(const Polynomial& value);

/// The same value with each constant multiple of a sum as separate terms.
Sum opened(const Sum& value);

/// The one form of an angle or an exponent: a scalar times factors that have the variable.
Term as_argument(const Sum& value);

bool is_polynomial_term(const Term& term);

/// The expanded polynomial, if the value has only positive whole powers of polynomials.
std::optional<Polynomial> as_polynomial(const Term& value);
std::optional<Polynomial> as_polynomial(const Sum& value);

/// The term with its positive whole powers of sums and polynomials multiplied out.
Sum expand(const Term& value);

}  // namespace primitiva::integrator
