// Rule files, read and put in a table by the kinds of factor that they take.
#pragma once

#include <bit>
#include <cstdint>
#include <deque>
#include <functional>
#include <mutex>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "integrator/algebra/statements.h"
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

  /// Compiles the rules of each form on first use, so that a single integral starts fast.
  static const RuleSet& built_in();

  [[nodiscard]] const std::deque<Rule>& rules() const;
  /// The rules of the wanted forms with their variants, in order.
  [[nodiscard]] std::vector<const Rule*> rules_of(
      const std::function<bool(const Form&)>& is_wanted) const;

 private:
  struct Lazily {};
  /// A form with the text under it.
  struct Section {
    Form form;
    std::string file;
    std::vector<Statement> body;
    std::deque<Form> twin_forms;
    std::deque<Rule> variants;
    /// The rules with their variants, in the order in which they are tried.
    std::vector<const Rule*> tried;
    long first_rule = 0;
    std::once_flag compiled;
  };

  RuleSet(std::span<const RuleFile> files, Lazily /*tag*/);
  /// Takes the text out of the statement.
  void outline(std::string_view file, Statement& statement, bool has_form);
  void compile(Section& section) const;
  void compile_form_of(Section& section, Form& form) const;
  void compile_all() const;

  mutable std::deque<Section> sections_;
  mutable std::deque<Rule> rules_;
  mutable std::once_flag all_compiled_;
};

/// The number of factors of each kind, and of each sort of exponent.
using Signature = std::array<std::uint8_t, 16>;

/// The short ordered list of rules for each combination of kinds and exponents, filled in as it is
/// asked for.
class DispatchTable {
 public:
  explicit DispatchTable(const RuleSet& rules) : rules_(rules) {}

  const std::vector<const Rule*>& candidates(const Integrand& integrand);

 private:
  struct Hash {
    std::size_t operator()(const Signature& signature) const {
      const auto words = std::bit_cast<std::array<std::uint64_t, 2>>(signature);
      return mix_hash(words[0] * 31, words[1]);
    }
  };

  const RuleSet& rules_;
  std::unordered_map<Signature, std::vector<const Rule*>, Hash> lists_;
};

/// Whether the table lists the rule for this integrand.
bool is_candidate(const Rule& rule, const Integrand& integrand);

}  // namespace primitiva::integrator
