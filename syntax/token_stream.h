// The parser's place among the tokens, and its messages about them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "syntax/lexer.h"

namespace primitiva::syntax {

class TokenStream {
 public:
  /// Notes are dropped if `notes` is null.
  TokenStream(std::string_view text, std::vector<Token> tokens, std::vector<std::string>* notes);

  [[nodiscard]] std::size_t position() const { return at_; }
  [[nodiscard]] const Token& token(std::size_t index) const { return tokens_[index]; }
  [[nodiscard]] const Token& next() const { return tokens_[at_]; }
  [[nodiscard]] const Token& previous() const { return tokens_[at_ - 1]; }
  [[nodiscard]] bool next_is(std::string_view sign) const {
    return next().kind == TokenKind::sign && next().text == sign;
  }
  /// Whether the next token opens brackets that hold a comma of their own.
  [[nodiscard]] bool next_holds_comma() const { return commas_[at_]; }
  /// The token as the source spells it.
  [[nodiscard]] std::string_view spelling(const Token& token) const;

  /// Moves past the next token, and gives its position.
  std::size_t advance() { return at_++; }
  /// Moves past the next token if it is this sign.
  bool accept(std::string_view sign);

  [[noreturn]] void fail(const Token& token, std::string_view cause) const;
  /// Fails at the next token. `expected` may be empty.
  [[noreturn]] void refuse_next(std::string_view expected) const;

  [[nodiscard]] bool takes_notes() const { return notes_ != nullptr; }
  /// Tells a person how the tokens from `first` up to the next one were read.
  void note(std::size_t first, std::string_view reading);

 private:
  void find_commas();

  std::string_view text_;
  std::vector<Token> tokens_;
  std::vector<bool> commas_;
  std::vector<std::string>* notes_;
  std::size_t at_ = 0;
};

}  // namespace primitiva::syntax
