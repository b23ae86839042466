# Writes OUTPUT, a C++ file that holds the rule files and the table of functions in FOLDER.
file(READ "${FOLDER}/functions.table" table)
file(GLOB_RECURSE names RELATIVE "${FOLDER}/rules" "${FOLDER}/rules/*.rules")
set(entries "")
foreach(name IN LISTS names)
  file(READ "${FOLDER}/rules/${name}" text)
  string(APPEND entries "      RuleFile{\"${name}\", R\"rules(${text})rules\"},\n")
endforeach()
file(CONFIGURE OUTPUT "${OUTPUT}" @ONLY CONTENT [[
#include <array>

#include "integrator/algebra/kernels/function_table.h"
#include "integrator/engine/language/rule_files.h"

std::string_view primitiva::integrator::function_table_text() { return R"table(@table@)table"; }

std::span<const primitiva::integrator::RuleFile> primitiva::integrator::built_in_rule_files() {
  static constexpr std::array files{
@entries@  };
  return files;
}
]])
file(TOUCH "${OUTPUT}")
