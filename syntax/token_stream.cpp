#include "syntax/token_stream.h"

#include <algorithm>

#include "syntax/functions.h"
#include "syntax/reader.h"

namespace primitiva::syntax {

TokenStream::TokenStream(std::string_view text, std::vector<std::string>* notes)
    : text_(text), tokens_(tokenize(text)), notes_(notes) {
  find_commas();
}

void TokenStream::find_commas() {
  commas_.assign(tokens_.size(), false);
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < tokens_.size(); ++i) {
    const char sign = tokens_[i].text[0];
    if (sign == '(' || sign == '[' || sign == '{') open.push_back(i);
    if (open.empty()) continue;
    if (sign == ',') commas_[open.back()] = true;
    if (sign == ')' || sign == ']' || sign == '}') open.pop_back();
  }
}

std::string_view TokenStream::spelling(const Token& token) const {
  return text_.substr(token.begin, token.end - token.begin);
}

bool TokenStream::accept(std::string_view sign) {
  if (!next_is(sign)) return false;
  ++at_;
  return true;
}

std::string TokenStream::take_differential() {
  for (std::size_t i = tokens_.size() - 1; i-- > at_;) {
    if (tokens_[i].kind != TokenKind::name || !tokens_[i].text.starts_with('d')) continue;
    const bool apart = tokens_[i].text == "d" && tokens_[i + 1].kind == TokenKind::name;
    std::string variable = apart ? tokens_[i + 1].text : tokens_[i].text.substr(1);
    const std::size_t after = i + (apart ? 2 : 1);
    const bool placed = tokens_[after].kind == TokenKind::end || tokens_[after].text == "/";
    const bool is_name = !variable.empty() && variable[0] > '9' && variable != "pi";
    if (!placed || !is_name || !multiplies_bracket(variable)) continue;
    const bool is_operand = i == at_ || tokens_[i - 1].text == "*";
    if (is_operand) {
      tokens_[i].kind = TokenKind::number;
      tokens_[i++].text = "1";
    }
    tokens_.erase(tokens_.begin() + static_cast<std::ptrdiff_t>(i),
                  tokens_.begin() + static_cast<std::ptrdiff_t>(after));
    find_commas();
    return variable;
  }
  fail(tokens_.back(), "an integral sign needs a differential such as dx");
}

void TokenStream::fail(const Token& token, std::string_view cause) const {
  throw ReadError(text_, token.begin, std::string(cause));
}

void TokenStream::refuse_next(std::string_view expected) const {
  const std::string tail = expected.empty() ? "" : "; expected " + std::string(expected);
  if (next().kind == TokenKind::end) fail(next(), "the expression ends too soon" + tail);
  if (next_is("=")) fail(next(), "unexpected '='; give an expression, not an equation");
  if (next_is("'"))
    fail(next(), "a prime belongs between a function and its argument, as in f'[x]");
  if (next_is(",") && expected.empty()) fail(next(), "unexpected ','; decimals take a point");
  if (next_is("[") || next_is("{"))
    fail(next(), "unexpected '" + next().text + "'; group with ( )");
  fail(next(), "unexpected '" + next().text + "'" + tail);
}

void TokenStream::note(std::size_t first, std::string_view reading) {
  constexpr std::size_t most_notes = 10;
  constexpr std::size_t longest = 60;
  if (notes_ == nullptr || notes_->size() >= most_notes) return;
  const std::size_t begin = tokens_[first].begin;
  std::size_t last = first;
  while (last + 1 < at_ && tokens_[last + 1].end - begin < longest) ++last;
  std::string line = "note: in '" + std::string(text_.substr(begin, tokens_[last].end - begin));
  std::ranges::replace_if(
      line, [](char byte) { return byte == '\n' || byte == '\r'; }, ' ');
  line += last + 1 < at_ ? "...', " : "', ";
  line += reading;
  if (std::ranges::count(*notes_, line) == 0) notes_->push_back(line);
}

}  // namespace primitiva::syntax
