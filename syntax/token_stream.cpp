#include "syntax/token_stream.h"

#include <algorithm>
#include <utility>

#include "syntax/notes.h"
#include "syntax/reader.h"

namespace primitiva::syntax {

TokenStream::TokenStream(std::string_view text, std::vector<Token> tokens,
                         std::vector<std::string>* notes)
    : text_(text), tokens_(std::move(tokens)), notes_(notes) {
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
  // The brackets and commas of a spoken integral are not in the text.
  if (spelling(next()).empty()) fail(next(), "the expression ends too soon" + tail);
  fail(next(), "unexpected '" + next().text + "'" + tail);
}

void TokenStream::note(std::size_t first, std::string_view reading) {
  const std::size_t begin = tokens_[first].begin;
  add_note(notes_, text_.substr(begin, std::max(begin, previous().end) - begin), reading);
}

}  // namespace primitiva::syntax
