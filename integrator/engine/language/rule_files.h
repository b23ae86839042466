// The text of the rules, embedded at build time.
#pragma once

#include <span>
#include <string_view>

namespace primitiva::integrator {

struct RuleFile {
  std::string_view name;
  std::string_view text;
};

/// The files of integrator/rules, named by their paths there.
std::span<const RuleFile> built_in_rule_files();

}  // namespace primitiva::integrator
