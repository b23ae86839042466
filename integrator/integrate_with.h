// The integrator over any set of rules, for the rule checker and for tests.
#pragma once

#include <primitiva/integrate.h>

#include "integrator/engine/dispatch_table.h"

namespace primitiva::integrator {

Result integrate_with(DispatchTable& table, const syntax::Expr& integrand,
                      const syntax::Expr& variable, const Options& options);

/// The integrand as a constant times one integral. Needs a `Workspace`.
Rewrite classify(const syntax::Expr& integrand, const syntax::Expr& variable);

}  // namespace primitiva::integrator
