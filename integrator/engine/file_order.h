// The order of rule files, which each states by a line `after FILE`.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "integrator/algebra/statements.h"
#include "integrator/engine/rule_files.h"

namespace primitiva::integrator {

struct ReadFile {
  std::string_view name;
  /// Without the line that states its place.
  std::vector<Statement> statements;
};

/// Each file comes right after the one that it names. Where several name the same, or none, the one
/// that leads the shorter chain comes first, so a new file can step in without another's change.
/// Throws `RuleError` for a name that leads nowhere.
std::vector<ReadFile> in_stated_order(std::span<const RuleFile> files);

}  // namespace primitiva::integrator
