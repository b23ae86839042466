// LaTeX to tokens, without the commands that change only how a formula looks.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace primitiva::syntax::latex {

enum class Type : std::uint8_t { end, number, letter, word, sign, differential };

/// The space that the author has put before a token: `\,` is thin, and `\quad` is wide.
enum class Gap : std::uint8_t { none, thin, wide };

struct Token {
  Type type = Type::end;
  /// A Greek letter is its name, and `\sin` is the word `sin`. Any other command is a sign.
  std::string text;
  /// The bytes of the source that it stands for.
  std::size_t begin = 0;
  std::size_t end = 0;
  Gap gap = Gap::none;
  /// As in `\mathrm{d}`.
  bool upright = false;

  [[nodiscard]] bool is(std::string_view sign) const { return type == Type::sign && text == sign; }
  [[nodiscard]] bool is_letter(std::string_view letter) const {
    return type == Type::letter && text == letter;
  }
  /// The sign that closes this bracket; empty if it is no opening bracket.
  [[nodiscard]] std::string_view closer() const;
  [[nodiscard]] bool closes() const;
  /// Less, Element and so on; empty if the token is no such sign.
  [[nodiscard]] std::string_view relation() const;
};

/// The last token is the end.
using Tokens = std::vector<Token>;

/// An unknown command is no error yet, since it may stand in a part that is not read.
Tokens tokenize(std::string_view text);

/// The position after the token at `first`, or after the brackets that open there. Never past the
/// last token.
std::size_t after_group(const Tokens& tokens, std::size_t first);

}  // namespace primitiva::syntax::latex
