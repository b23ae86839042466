// The order of rule files and the integrands that they are for, as their first lines state.
#pragma once

#include <span>
#include <vector>

#include "integrator/algebra/statements.h"
#include "integrator/engine/language/rule_files.h"

namespace primitiva::integrator {

struct PlacedFile {
  RuleFile file;
  /// The name of another file, or none.
  Statement after;
  /// A family that holds all its forms.
  Statement within{.text = "any*"};
};

inline bool is_in_heading(const Statement& statement) {
  return statement.keyword == "after" || statement.keyword == "within";
}

/// Each file comes right after the one that it names. Where several name the same, or none, the one
/// that leads the shorter chain comes first, so a new file can step in without another's change.
/// Throws `RuleError` for a name that leads nowhere.
std::vector<PlacedFile> in_stated_order(std::span<const RuleFile> files);

}  // namespace primitiva::integrator
