// The table from the signature of an integrand to the rules that may take it.
#pragma once

#include <unordered_map>
#include <vector>

#include "integrator/engine/language/rule_set.h"

namespace primitiva::integrator {

/// A short ordered list of rules for each signature, filled in as it is asked for.
class DispatchTable {
 public:
  explicit DispatchTable(const RuleSet& rules) : rules_(rules) {}

  const std::vector<const Rule*>& candidates(const Integrand& integrand);

 private:
  const RuleSet& rules_;
  std::unordered_map<Signature, std::vector<const Rule*>, Signature::Hash> lists_;
};

/// Whether the table lists the rule for this integrand.
bool is_candidate(const Rule& rule, const Integrand& integrand);

}  // namespace primitiva::integrator
