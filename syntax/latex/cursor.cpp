#include "syntax/latex/cursor.h"

#include <algorithm>
#include <utility>

#include "syntax/notes.h"
#include "syntax/reader.h"

namespace primitiva::syntax::latex {

Cursor::Cursor(std::string_view text, Tokens tokens, std::vector<std::string>* notes)
    : tokens_(std::move(tokens)), notes_(notes), text_(text) {}

bool Cursor::accept(std::string_view sign) {
  if (!next().is(sign)) return false;
  ++at_;
  return true;
}

bool Cursor::accept_word(std::string_view word) {
  if (next().type != Type::word || next().text != word) return false;
  ++at_;
  return true;
}

void Cursor::close(std::size_t open) {
  const std::string_view closer = tokens_[open].is("|") ? "|" : tokens_[open].closer();
  if (accept(closer)) return;
  if (next().type != Type::end) refuse_next("'" + std::string(closer) + "'");
  fail(tokens_[open], "this '" + tokens_[open].text + "' is never closed");
}

void Cursor::fail(const Token& token, const std::string& cause) const {
  throw ReadError(text_, token.begin, cause);
}

void Cursor::refuse_next(const std::string& expected) const {
  const std::string tail = expected.empty() ? "" : "; expected " + expected;
  if (next().type == Type::end) fail(next(), "the expression ends too soon" + tail);
  if (next().text.starts_with('\\') && !next().closes()) {
    fail(next(), "the command " + next().text + " is not read here");
  }
  const bool is_printable = next().text[0] >= ' ' && next().text[0] <= '~';
  fail(next(), "unexpected " + (is_printable ? "'" + next().text + "'" : "character") + tail);
}

void Cursor::note(std::size_t first, std::string_view reading) {
  const std::size_t begin = tokens_[first].begin;
  const std::size_t end = std::max(begin, tokens_[at_ - 1].end);
  add_note(notes_, text_.substr(begin, end - begin), reading);
}

}  // namespace primitiva::syntax::latex
