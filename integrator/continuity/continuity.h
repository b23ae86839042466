// Among the antiderivatives that differ by piecewise constants, prefers one that is real and has no
// jump where the integrand is real and continuous.
#pragma once

#include "integrator/engine/derivation.h"
#include "integrator/writer/writer.h"

namespace primitiva::integrator {

/// Changes the antiderivative of a written derivation, unless that would cost too many leaves.
/// Returns whether it did.
bool prefer_continuous(Derivation& derivation, const Sum& integrand, Writer& writer);

}  // namespace primitiva::integrator
