// The definite integrals of suites, as the component `definite` takes and judges them.
#pragma once

#include <primitiva/definite.h>
#include <primitiva/verify.h>

#include <optional>
#include <vector>

#include "reports/record.h"

namespace primitiva::suites {

/// A `reports::Range` as trees.
struct Limits {
  syntax::Expr lower;
  syntax::Expr upper;
  std::vector<syntax::Expr> assumptions;
};

std::optional<Limits> limits_of(const reports::Problem& problem);

/// The verdict on the answer to a definite problem. It is judged by the suite's reference, or by
/// Primitiva's checked value if there is none, or if the reference itself is on trial.
verifier::Report judge_value(const reports::Result& result, const syntax::Expr& answer);

}  // namespace primitiva::suites
