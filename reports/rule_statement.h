// A rule as a reader of the report sees it: mathematics, and none of the rule language's terms.
#pragma once

#include <string>
#include <vector>

#include "reports/record.h"

namespace primitiva::reports {

/// Text in Wolfram syntax. The identity is empty if it cannot be stated in plain mathematics.
struct RuleStatement {
  std::string identity;
  /// Equations for the identity's abbreviations.
  std::vector<std::string> definitions;
  /// Where the identity holds.
  std::vector<std::string> conditions;
  /// Whether some condition is left out, for want of a plain form.
  bool has_more_conditions = false;
};

RuleStatement plain_statement(const Rule& rule);

}  // namespace primitiva::reports
