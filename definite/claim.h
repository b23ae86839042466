// Judging a value that someone claims for a definite integral. The verdict is `verified`, `wrong`
// or `undecided`, and the reason gives the details. All throw as `integrate` does.
#pragma once

#include <primitiva/verify.h>

#include "definite/solve.h"

namespace primitiva::definite {

/// The symbol `diverges`, which claims that there is no value.
const Expr& divergence();

/// Against the value that this component finds and checks by quadrature.
verifier::Report judge_claim(const Problem& problem, const Expr& claim, const Options& options);
/// Against a known value, or `divergence()`. The claim is made only where its `conditions` hold.
verifier::Report judge_by_reference(const Problem& problem, const Expr& claim,
                                    const std::vector<Expr>& conditions, const Expr& reference,
                                    const Options& options);
/// Against decimal text. If that agrees but has few digits, as `judge_claim`.
verifier::Report judge_by_decimal(const Problem& problem, const Expr& claim,
                                  const std::string& decimal, const Options& options);

}  // namespace primitiva::definite
