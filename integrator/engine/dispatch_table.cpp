#include "integrator/engine/dispatch_table.h"

#include <algorithm>

#include "integrator/engine/binding.h"

namespace primitiva::integrator {
namespace {

bool holds_by_signature(const Rule& rule, const Integrand& integrand) {
  return std::ranges::all_of(rule.when, [&](const Clause& condition) {
    return !condition.follows_from_signature ||
           Binding(*rule.form, integrand, {}).holds(condition.formula);
  });
}

}  // namespace

bool is_candidate(const Rule& rule, const Integrand& integrand) {
  const Signature signature = signature_of(integrand);
  return has_shape_of(*rule.form, signature) && has_functions_of(*rule.form, signature) &&
         holds_by_signature(rule, integrand);
}

const std::vector<const Rule*>& DispatchTable::candidates(const Integrand& integrand) {
  const Signature signature = signature_of(integrand);
  if (const auto known = lists_.find(signature); known != lists_.end()) {
    return known->second;
  }
  std::vector<const Rule*> rules = rules_.rules_for(signature);
  std::erase_if(rules, [&](const Rule* rule) { return !holds_by_signature(*rule, integrand); });
  return lists_.emplace(signature, std::move(rules)).first->second;
}

}  // namespace primitiva::integrator
