// Rule files read from disk, so that an edited rule can be checked without a build.
#pragma once

#include <filesystem>
#include <memory>

#include "integrator/engine/language/rule_set.h"

namespace primitiva::checker {

/// The built-in rules, with each `.rules` file of the folder in place of the one of its name.
/// Files with other names come last, by name. Throws for a folder without any, and for a mistake.
std::unique_ptr<integrator::RuleSet> read_rule_folder(const std::filesystem::path& folder);

}  // namespace primitiva::checker
