// Functions that are written with a single letter, such as J_0(x) and F(\phi \mid m).
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace primitiva::syntax::latex {

/// What the subscript of the letter is.
enum class Subscript : std::uint8_t { none, first_argument, part_of_name };

struct Notation {
  std::string_view letter;
  Subscript subscript;
  /// In the brackets.
  std::size_t arguments;
  std::string_view function;
  /// Whether a parameter times a bracket is often written alike.
  bool is_doubtful = false;
};

/// Whether the letter before a bracket may be a function.
bool has_notation(std::string_view letter, bool has_subscript);
/// Null if there is none.
const Notation* find_notation(std::string_view letter, bool has_subscript, std::size_t arguments);

}  // namespace primitiva::syntax::latex
