# Writes OUTPUT, a C++ file that holds the rule files named in FILES, in that order.
set(entries "")
foreach(path IN LISTS FILES)
  file(READ "${path}" text)
  get_filename_component(name "${path}" NAME)
  string(APPEND entries "      RuleFile{\"${name}\", R\"rules(${text})rules\"},\n")
endforeach()
file(CONFIGURE OUTPUT "${OUTPUT}" @ONLY CONTENT [[
#include <array>

#include "integrator/engine/rule_files.h"

std::span<const primitiva::integrator::RuleFile> primitiva::integrator::built_in_rule_files() {
  static constexpr std::array files{
@entries@  };
  return files;
}
]])
file(TOUCH "${OUTPUT}")
