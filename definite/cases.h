// The cases of the parameters: regions next to the first one, and the boundaries between them.
#pragma once

#include "definite/solve.h"

namespace primitiva::definite {

struct Case {
  Relations conditions;
  Result result;
  /// Whether its value is real.
  bool is_real = true;
};

/// The first case is the one to report if none has a value. A parameter that no fact names is
/// guessed to be positive, unless that gives no value.
std::vector<Case> find_cases(const Problem& problem, const Facts& facts, Deadline deadline);

/// One result for all the cases that have a value, or else for those that diverge.
Result combined(std::vector<Case> found, const Facts& facts);

/// The symbols of the problem and of the facts, without the variable.
std::vector<std::string> parameters_of(const Problem& problem, const Facts& facts);

/// The problem and the facts with a value for one parameter.
std::pair<Problem, Facts> specialized(const Problem& problem, Facts facts, const Bindings& value);

}  // namespace primitiva::definite
