// Judging a value that someone claims for a definite integral.
#pragma once

#include <primitiva/verify.h>

#include "definite/solve.h"

namespace primitiva::definite {

/// The verdict is `verified`, `wrong` or `undecided`, and the reason gives the details. Throws as
/// `integrate` does.
verifier::Report judge_claim(const Problem& problem, const Expr& claim, const Options& options);

}  // namespace primitiva::definite
