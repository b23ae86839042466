#include "checker/check.h"

#include "checker/conditions.h"
#include "checker/denominators.h"
#include "checker/examples.h"
#include "checker/identities.h"
#include "checker/rewrites.h"

namespace primitiva::checker {
namespace {

void check_formula(const integrator::Rule& rule, Findings& findings) {
  const std::size_t earlier = findings.faults.size();
  check_denominators(rule, findings);
  check_identity(rule, findings);
  const std::string& twin = rule.form->symmetry.name();
  for (std::size_t i = earlier; i < findings.faults.size() && !twin.empty(); ++i) {
    findings.faults[i].insert(0, "for its " + twin + ", ");
  }
}

}  // namespace

Findings check_rule(const integrator::RuleSet& rules, const integrator::Rule& rule) {
  Findings findings;
  std::vector<std::string>& faults = findings.faults;
  if (rule.derivation.empty()) faults.emplace_back("no comment above it gives its derivation");
  if (rule.source.empty()) faults.emplace_back("it has no `source`");
  if (rule.examples.empty()) faults.emplace_back("it has no `example`");
  try {
    if (rule.gives) {
      check_formula(rule, findings);
      for (const integrator::Rule* variant : rule.variants) check_formula(*variant, findings);
    } else {
      check_rewrites(rules, rule, findings);
    }
    check_examples(rules, rule, findings);
  } catch (const Unsolvable& error) {
    faults.emplace_back(error.what());
  } catch (const syntax::Error& error) {
    faults.push_back(std::string("its formulas cannot be evaluated: ") + error.what());
  }
  return findings;
}

}  // namespace primitiva::checker
