// Rule files, read and put in a table by the kinds of factor that they take.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <mutex>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "integrator/engine/rule.h"
#include "integrator/engine/rule_files.h"

namespace primitiva::integrator {

/// A keyword with its text, and the comment above it.
struct RuleLine {
  int line = 0;
  std::string comment;
  std::string keyword;
  std::string text;
};

class RuleSet {
 public:
  /// Throws `RuleError` with the file and the line of the first mistake.
  explicit RuleSet(std::span<const RuleFile> files);
  RuleSet(const RuleSet&) = delete;
  RuleSet(RuleSet&&) = delete;
  RuleSet& operator=(const RuleSet&) = delete;
  RuleSet& operator=(RuleSet&&) = delete;
  ~RuleSet() = default;

  /// Compiles the rules of each form on first use, so that a single integral starts fast.
  static const RuleSet& built_in();

  [[nodiscard]] const std::deque<Rule>& rules() const;
  /// The rules of the wanted forms, in order.
  [[nodiscard]] std::vector<const Rule*> rules_of(
      const std::function<bool(const Form&)>& is_wanted) const;

 private:
  struct Lazily {};
  /// A form with the text under it.
  struct Section {
    Form form;
    std::string file;
    std::vector<RuleLine> body;
    long first_rule = 0;
    long end_rule = 0;
    std::once_flag compiled;
  };

  RuleSet(std::span<const RuleFile> files, Lazily /*tag*/);
  void outline(std::string_view file, const RuleLine& statement, bool has_form);
  void compile(Section& section) const;
  void compile_all() const;

  mutable std::deque<Section> sections_;
  mutable std::deque<Rule> rules_;
  mutable std::once_flag all_compiled_;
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
