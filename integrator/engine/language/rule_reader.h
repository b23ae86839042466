// Reads the rules under a form. docs/writing-rules.md describes the language.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "integrator/algebra/statements.h"
#include "integrator/engine/language/formula_compiler.h"
#include "integrator/engine/language/rule.h"

namespace primitiva::integrator {

inline std::string place_of(std::string_view file, const Statement& statement) {
  return std::string(file) + ":" + std::to_string(statement.line);
}

/// Turns an error of the action into a `RuleError` that starts with the statement's place.
template <class Action>
auto naming_place(std::string_view file, const Statement& statement, Action action) {
  try {
    return action();
  } catch (const std::runtime_error& error) {
    throw RuleError(place_of(file, statement) + ": " + error.what());
  }
}

/// One rule for each `rule`, or for each of its cases, without examples. The form takes their
/// definitions. The arguments must outlive the rules.
std::vector<Rule> read_rules(std::string_view file, std::span<const Statement> body, Form& form);

}  // namespace primitiva::integrator
