// The lines of the integrator's text files: a keyword with its text, and the comment above it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace primitiva::integrator {

struct Statement {
  int line = 0;
  std::string comment{};
  std::string keyword{};
  std::string text{};
};

/// A line that is indented by more than two spaces continues the one above.
std::vector<Statement> split_statements(std::string_view text);

/// The parts between the commas that stand in no bracket.
std::vector<std::string_view> split_at_commas(std::string_view text);

/// Removes the first word of a trimmed text, and the blanks after it.
std::string_view take_word(std::string_view& text);

std::string_view trim(std::string_view text);

}  // namespace primitiva::integrator
