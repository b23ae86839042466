// Sums that are too long to be worked on as a whole.
#pragma once

#include <primitiva/integrate.h>

#include <functional>

namespace primitiva::integrator {

/// Integrates in one workspace.
using WholeIntegrator = std::function<Result(const syntax::Expr& integrand, const Options&)>;

/// Gives the integrand to `whole`. A long sum, or one that meets a limit of size there, goes term
/// by term, so that time and memory follow the size of the answer.
Result integrate_whole_or_termwise(const syntax::Expr& integrand, const syntax::Expr& variable,
                                   const Options& options, const WholeIntegrator& whole);

}  // namespace primitiva::integrator
