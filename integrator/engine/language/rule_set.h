// The rules of some files, in order.
#pragma once

#include <deque>
#include <list>
#include <mutex>
#include <span>
#include <string>
#include <vector>

#include "integrator/engine/language/file_order.h"
#include "integrator/engine/language/rule.h"
#include "integrator/engine/language/signature.h"

namespace primitiva::integrator {

class RuleSet {
 public:
  /// Throws `RuleError` with the file and the line of the first mistake.
  explicit RuleSet(std::span<const RuleFile> files);

  /// Reads a file, and compiles the rules of a form, when an integrand first needs them. So a
  /// single integral starts fast, however many rules there are for others.
  static const RuleSet& built_in();

  /// As they are stated, with their examples and variants.
  [[nodiscard]] const std::deque<Rule>& rules() const;
  /// Those whose forms may fit, each case and each twin as a rule of its own.
  [[nodiscard]] std::vector<const Rule*> rules_for(const Signature& signature) const;

 private:
  struct Lazily {};

  /// A form or a twin of it, with a rule for each case.
  struct Reading {
    Form form;
    std::vector<Rule> rules;
    std::once_flag is_compiled;
  };

  /// A form with the text under it.
  struct Section {
    std::string_view file;
    std::span<const Statement> body;
    /// As it is stated, and then its twins.
    std::list<Reading> readings;
    const Form* form = nullptr;
    std::once_flag has_twins;
  };

  struct File {
    std::string name;
    std::string_view text;
    Form scope;
    std::vector<Statement> statements;
    std::list<Section> sections;
    std::once_flag is_read;
  };

  RuleSet(std::span<const RuleFile> files, Lazily /*tag*/);
  static std::list<Section>& sections_of(File& file);
  static std::list<Reading>& readings_of(Section& section);
  static const std::vector<Rule>& rules_of(Reading& reading, const Section& section);
  void list_rules_of(Section& section) const;
  void list_all() const;

  mutable std::list<File> files_;
  mutable std::deque<Rule> rules_;
  mutable std::once_flag is_listed_;
};

}  // namespace primitiva::integrator
