// Tells degenerate trees from the others by their values at a few points.
#pragma once

#include <primitiva/expr.h>

namespace primitiva::suites::generator {

enum class Probed : std::uint8_t { undefined, zero, nonzero };

/// By Arb's enclosures at real x of both signs, with arbitrary values for parameters. `undefined`
/// and `zero` mean that the opposite could not be shown at one of the points. A special function
/// is taken to have a value if its last argument holds x, and none otherwise.
Probed probe(const syntax::Expr& tree);

}  // namespace primitiva::suites::generator
