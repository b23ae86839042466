// How an integral was solved.
#pragma once

#include <optional>
#include <vector>

#include "integrator/engine/language/rule.h"
#include "integrator/steps/subsolver.h"
#include "integrator/writer/layout.h"

namespace primitiva::integrator {

struct Derivation {
  const Rule* rule = nullptr;
  Rewrite rewrite;
  /// One for each pending integral of the rewrite.
  std::vector<Derivation*> parts;
  Sum antiderivative;
  // Worked out on demand.
  std::optional<Monomial> written;
  std::optional<Reduced> reduced;
};

/// Follows the derivation down to the steps that bring new functions, and leaves those undone.
const Reduced& reduced_form(Derivation& derivation, const Term& integrand);

}  // namespace primitiva::integrator
