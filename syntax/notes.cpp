#include "syntax/notes.h"

#include <algorithm>

namespace primitiva::syntax {

void add_note(std::vector<std::string>* notes, std::string_view source, std::string_view reading) {
  constexpr std::size_t most_notes = 10;
  constexpr std::size_t longest = 60;
  if (notes == nullptr || notes->size() >= most_notes) return;
  std::size_t shown = std::min(source.size(), longest);
  // Not in the middle of a character.
  while (shown > 0 && shown < source.size() && (source[shown] & 0xC0) == 0x80) --shown;
  std::string line = "note: in '" + std::string(source.substr(0, shown));
  std::ranges::replace_if(
      line, [](char byte) { return byte == '\n' || byte == '\r'; }, ' ');
  line += shown < source.size() ? "...', " : "', ";
  line += reading;
  if (std::ranges::count(*notes, line) == 0) notes->push_back(line);
}

}  // namespace primitiva::syntax
