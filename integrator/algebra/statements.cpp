#include "integrator/algebra/statements.h"

#include <algorithm>
#include <utility>

namespace primitiva::integrator {
namespace {

// Longer indents continue the statement above.
constexpr std::size_t statement_indent = 2;

void append_words(std::string& text, std::string_view words) {
  text += text.empty() ? "" : " ";
  text += trim(words);
}

}  // namespace

std::string_view trim(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\r");
  return first == std::string_view::npos
             ? ""
             : text.substr(first, text.find_last_not_of(" \t\r") - first + 1);
}

std::vector<Statement> split_statements(std::string_view text) {
  std::vector<Statement> statements;
  statements.reserve(static_cast<std::size_t>(std::ranges::count(text, '\n')) + 1);
  std::string comment;
  for (int number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    const std::string_view words = trim(line);
    if (words.empty()) {
      comment.clear();
    } else if (words[0] == '#') {
      append_words(comment, words.substr(1));
    } else if (line.find_first_not_of(' ') > statement_indent && !statements.empty()) {
      append_words(statements.back().text, words);
    } else {
      const std::string_view keyword = words.substr(0, words.find_first_of(" \t"));
      statements.push_back({number, std::exchange(comment, {}), std::string(keyword),
                            std::string(trim(words.substr(keyword.size())))});
    }
  }
  return statements;
}

std::vector<std::string_view> split_at_commas(std::string_view text) {
  std::vector<std::string_view> parts;
  int depth = 0;
  std::size_t start = 0;
  for (std::size_t i = 0; i <= text.size(); ++i) {
    if (i == text.size() || (text[i] == ',' && depth == 0)) {
      parts.push_back(trim(text.substr(start, i - start)));
      start = i + 1;
    } else {
      depth += static_cast<int>(text[i] == '(' || text[i] == '[') -
               static_cast<int>(text[i] == ')' || text[i] == ']');
    }
  }
  return parts;
}

}  // namespace primitiva::integrator
