// Suites of problems, from files in any of the formats of formats/.
#pragma once

#include <primitiva/expr.h>

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "reports/record.h"
#include "reports/text_file.h"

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
  std::optional<reports::Range> range{};
};

struct SuiteText {
  /// Empty if the file gives none.
  std::string name;
  std::vector<Entry> entries;
  /// Whether most of the file is unreadable, in a format that any text could be taken for.
  bool is_doubtful = false;
  /// Reads the file's expressions.
  syntax::Expr (*parse)(std::string_view) = syntax::parse;
};

/// The file is something other than a suite, such as a script or a page of prose.
class NotASuite : public reports::Error {
 public:
  using reports::Error::Error;
};

/// Reads files, and the suites below folders in the order of their paths; a notice names each other
/// file there. A bad problem or file costs only itself. Throws `reports::Error` for a path that
/// does not exist.
std::vector<reports::Problem> load_problems(const std::vector<std::filesystem::path>& paths,
                                            Diagnostics& diagnostics);

/// Sixteen hexadecimal digits that are the same in every release, since stored ids rest on them.
std::string stable_hash(std::string_view text);

}  // namespace primitiva::suites
