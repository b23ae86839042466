// Rule files, read and put in a table by the kinds of factor that they take.
#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "integrator/engine/rule.h"
#include "integrator/engine/rule_files.h"

namespace primitiva::integrator {

class RuleSet {
 public:
  /// Throws `RuleError` with the file and the line of the first mistake.
  explicit RuleSet(std::span<const RuleFile> files);
  RuleSet(const RuleSet&) = delete;
  RuleSet(RuleSet&&) = delete;
  RuleSet& operator=(const RuleSet&) = delete;
  RuleSet& operator=(RuleSet&&) = delete;
  ~RuleSet() = default;

  static const RuleSet& built_in();

  [[nodiscard]] const std::deque<Rule>& rules() const { return rules_; }

 private:
  std::deque<Form> forms_;
  std::deque<Rule> rules_;
};

/// The short ordered list of rules for each combination of kinds, filled in as it is asked for.
class DispatchTable {
 public:
  explicit DispatchTable(const RuleSet& rules) : rules_(rules) {}

  const std::vector<const Rule*>& candidates(const Integrand& integrand);

 private:
  const RuleSet& rules_;
  std::unordered_map<std::uint64_t, std::vector<const Rule*>> lists_;
};

/// Whether the integrand has the kinds of factor, and the numbers of them, that the form takes.
bool has_kinds_of(const Form& form, const Integrand& integrand);

}  // namespace primitiva::integrator
