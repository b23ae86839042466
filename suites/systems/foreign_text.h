// Reads text in another system's language.
#pragma once

#include <primitiva/expr.h>

#include <string_view>

#include "suites/systems/dialect.h"

namespace primitiva::suites {

/// The expression in our functions and on our branches, with the names that it came with. The
/// symbols `Undefined` and `Infinity` stand for the system's own. Throws `syntax::Error`.
syntax::Expr read_foreign(const Dialect& dialect, std::string_view text,
                          Cases cases = Cases::generic);

}  // namespace primitiva::suites
