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
  const auto is_blank = [](char letter) {
    return letter == ' ' || letter == '\t' || letter == '\r';
  };
  while (!text.empty() && is_blank(text.front())) {
    text.remove_prefix(1);
  }
  while (!text.empty() && is_blank(text.back())) {
    text.remove_suffix(1);
  }
  return text;
}

std::string_view take_word(std::string_view& text) {
  const std::string_view word = text.substr(0, std::min(text.find(' '), text.find('\t')));
  text = trim(text.substr(word.size()));
  return word;
}

std::vector<Statement> split_statements(std::string_view text) {
  std::vector<Statement> statements;
  statements.reserve(static_cast<std::size_t>(std::ranges::count(text, '\n')) + 1);
  std::string comment;
  for (int number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    std::string_view words = trim(line);
    if (words.empty()) {
      comment.clear();
    } else if (words[0] == '#') {
      append_words(comment, words.substr(1));
    } else if (line.find_first_not_of(' ') > statement_indent && !statements.empty()) {
      append_words(statements.back().text, words);
    } else {
      const std::string_view keyword = take_word(words);
      statements.push_back(
          {number, std::exchange(comment, {}), std::string(keyword), std::string(words)});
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
