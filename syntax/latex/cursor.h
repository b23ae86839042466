// The parser's place among the tokens, and its messages about them.
#pragma once

#include "syntax/latex/tokens.h"

namespace primitiva::syntax::latex {

class Cursor {
 protected:
  /// Notes are dropped if `notes` is null.
  Cursor(std::string_view text, Tokens tokens, std::vector<std::string>* notes);

  [[nodiscard]] const Token& next() const { return tokens_[at_]; }
  /// Moves past the next token if it is this sign.
  bool accept(std::string_view sign);
  bool accept_word(std::string_view word);
  /// Moves past the bracket that closes the one at `open`, or fails.
  void close(std::size_t open);

  [[noreturn]] void fail(const Token& token, const std::string& cause) const;
  /// Fails at the next token. `expected` may be empty.
  [[noreturn]] void refuse_next(const std::string& expected) const;
  /// Tells a person how the tokens from `first` up to the next one were read.
  void note(std::size_t first, std::string_view reading);

  /// The parser reorders and joins the tokens ahead of it, as the two of a differential.
  Tokens tokens_;
  std::size_t at_ = 0;
  std::vector<std::string>* notes_;

 private:
  std::string_view text_;
};

}  // namespace primitiva::syntax::latex
