// Text to tokens. All that depends on Unicode is here.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace primitiva::syntax {

enum class TokenKind : std::uint8_t { end, number, name, slot, sign };

struct Token {
  TokenKind kind = TokenKind::end;
  /// In ASCII, but for the signs of roots and integrals; `**` is `^`, and `μ` is `mu`.
  std::string text;
  /// The bytes of the source that it stands for.
  std::size_t begin = 0;
  std::size_t end = 0;
  /// Whether a line ends between the token before and this one.
  bool starts_line = false;
};

/// The last token is the end. A superscript comes as `^`, `(`, its tokens and `)`.
std::vector<Token> tokenize(std::string_view text);

}  // namespace primitiva::syntax
