// Tells degenerate trees from the others by their values at a few points.
#pragma once

#include <primitiva/expr.h>

namespace primitiva::suites::generator {

enum class Probed : std::uint8_t { undefined, zero, nonzero };

/// For an elementary function of x, by Arb's enclosures at real points of both signs. `undefined`
/// and `zero` mean that the opposite could not be shown at one of the points.
Probed probe(const syntax::Expr& tree);

}  // namespace primitiva::suites::generator
