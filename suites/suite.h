// Suites of problems, from JSON files and from Rubi's .m files.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "reports/record.h"

namespace primitiva::suites {

/// What went wrong in reading. Each message starts with the file and the line.
struct Diagnostics {
  /// Each cost a problem or a file.
  std::vector<std::string> errors;
  std::vector<std::string> notices;
};

/// A problem as a file gives it, before its expressions are read.
struct Entry {
  std::size_t line = 0;
  /// Empty if the file gives none.
  std::string id;
  std::string integrand;
  std::string variable;
  reports::Reference reference;
  std::string note;
};

struct SuiteText {
  /// Empty if the file gives none.
  std::string name;
  std::vector<Entry> entries;
};

/// Reads files, and the `.json` and `.m` files below folders in the order of their paths. A bad
/// problem or file costs only itself. Throws `reports::Error` for a path that does not exist.
std::vector<reports::Problem> load_problems(const std::vector<std::filesystem::path>& paths,
                                            Diagnostics& diagnostics);

/// Sixteen hexadecimal digits that are the same in every release, since stored ids rest on them.
std::string stable_hash(std::string_view text);

}  // namespace primitiva::suites
