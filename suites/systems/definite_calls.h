// How each program is asked for a definite integral, and how it says that there is no value.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "suites/systems/dialect.h"
#include "suites/systems/system.h"

namespace primitiva::suites {

struct DefiniteCall {
  /// As a person would type it.
  std::string shown;
  /// For the program's script, up to where the usual ending follows.
  std::string sent;
  /// Undoes the assumptions.
  std::string afterwards{};
};

/// Maxima gets all the assumptions, Giac and SymPy what follows for each symbol alone, and FriCAS,
/// which has no way to take them, none. Throws `Failure`.
DefiniteCall definite_call(syntax::Format format, Translation& translation,
                           const Question& question);

/// These look at what a program wrote beside its answer, or in place of one.
bool remarks_on_divergence(std::string_view remarks);
bool remarks_on_giving_up(std::string_view remarks);

}  // namespace primitiva::suites
