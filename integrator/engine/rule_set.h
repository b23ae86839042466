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

/// The short ordered list of rules for each combination of kinds and exponents, filled in as it is
/// asked for.
class DispatchTable {
 public:
  explicit DispatchTable(const RuleSet& rules) : rules_(rules) {}

  const std::vector<const Rule*>& candidates(const Integrand& integrand);

 private:
  /// The number of factors of each kind, and of each sort of exponent.
  using Signature = std::pair<std::uint64_t, std::uint64_t>;
  struct Hash {
    std::size_t operator()(const Signature& signature) const {
      return mix_hash(signature.first * 31, signature.second);
    }
  };

  const RuleSet& rules_;
  std::unordered_map<Signature, std::vector<const Rule*>, Hash> lists_;
};

/// Whether the table lists the rule for this integrand.
bool is_candidate(const Rule& rule, const Integrand& integrand);

}  // namespace primitiva::integrator
