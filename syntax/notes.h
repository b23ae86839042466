// Tells a person which of two likely readings was taken.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace primitiva::syntax {

/// Adds "note: in 'source', reading", with a long source cut short. It does nothing if `notes` is
/// null, has that line, or has many already.
void add_note(std::vector<std::string>* notes, std::string_view source, std::string_view reading);

}  // namespace primitiva::syntax
