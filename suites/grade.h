// Abbasi's grades, except that a refuted answer is an F.
#pragma once

#include <primitiva/expr.h>
#include <primitiva/verify.h>

#include <string>

#include "reports/record.h"

namespace primitiva::suites {

/// `syntax::function_class`, knowing also Weierstrass's functions, which only FriCAS writes.
syntax::FunctionClass answer_class(const syntax::Expr& answer);
/// Whether some integral in the expression is left undone.
bool holds_integral(const syntax::Expr& expr);

/// Records the answer with its size, and grades its form against the better of the references.
void record_answer(reports::Result& result, const syntax::Expr& answer);
/// Records the verdict on the answer, which may turn the grade into an F.
void record_verdict(reports::Result& result, verifier::Report report);
/// Records and grades the lack of an answer.
void record_failure(reports::Result& result, reports::Outcome outcome, std::string message);
void record_timeout(reports::Result& result, double limit_seconds);

}  // namespace primitiva::suites
