// Says in words what became of a problem.
#pragma once

#include <string>
#include <vector>

#include "reports/record.h"

namespace primitiva::reports {

/// `at a = 1/2, x = 3 the integrand is ... and the derivative is ...`
std::string describe(const verifier::Counterexample& counterexample);
std::string describe(const verifier::Jump& jump, const std::string& variable);

/// A few words for a result without an answer, such as `out of time` or `asked a question`.
std::string_view outcome_words(const Result& result);

/// Short lines: the answer with its counterexample, or the reason why there is none.
std::vector<std::string> explain(const Result& result);

}  // namespace primitiva::reports
