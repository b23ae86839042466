#include "syntax/lexer.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <utility>

#include "syntax/functions.h"
#include "syntax/reader.h"

namespace primitiva::syntax {
namespace {

using namespace std::string_view_literals;

constexpr char32_t not_unicode = 0xFFFFFFFF;

struct Character {
  char32_t code = 0;
  std::size_t bytes = 0;
};

Character decode(std::string_view text) {
  if (text.empty()) return {};
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const std::size_t bytes = lead < 0xE0 ? 2 : (lead < 0xF0 ? 3 : 4);
  if (lead < 0xC2 || lead > 0xF4 || text.size() < bytes) return {not_unicode, 1};
  char32_t code = lead & (0x7FU >> bytes);
  for (const char next : text.substr(1, bytes - 1)) {
    if ((next & 0xC0) != 0x80) return {not_unicode, 1};
    code = code << 6U | (next & 0x3F);
  }
  return code < 0x80 ? Character{not_unicode, 1} : Character{code, bytes};
}

bool is_digit(char32_t code) { return code >= '0' && code <= '9'; }
bool is_letter(char32_t code) {
  return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z');
}
bool is_among(char32_t code, std::u32string_view codes) {
  return codes.find(code) != std::u32string_view::npos;
}

bool is_space(char32_t code) {
  if (code < 0x80) return code == ' ' || (code >= '\t' && code <= '\r');
  return (code >= 0x2000 && code <= 0x200B) || is_among(code, U"\u00a0\u202f\u205f\u3000\ufeff");
}

/// The ASCII character that a superscript stands for, or zero.
char lowered(char32_t code) {
  const std::size_t index = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᐟⁿᵐᵏᵖˣᵃᵇ"sv.find(code);
  return index == std::u32string_view::npos ? '\0' : "0123456789+-()/nmkpxab"[index];
}

struct Substitute {
  std::u32string_view codes;
  TokenKind kind;
  std::string_view text;
};

constexpr auto substitutes = std::to_array<Substitute>({
    {U"\u2212\u2010\u2011\u2012\u2013\u2014\u2015\ufe63\uff0d", TokenKind::sign, "-"},
    {U"\u00b7\u00d7\u22c5\u2219\u2022\u2217\u2062\uff0a", TokenKind::sign, "*"},
    {U"\u00f7\u2215\u2044\uff0f", TokenKind::sign, "/"},
    {U"\uff0b", TokenKind::sign, "+"},
    {U"\u02c6\uff3e", TokenKind::sign, "^"},
    {U"\uff08", TokenKind::sign, "("},
    {U"\uff09", TokenKind::sign, ")"},
    {U"≤", TokenKind::sign, "<="},
    {U"≥", TokenKind::sign, ">="},
    {U"≠", TokenKind::sign, "!="},
    {U"′", TokenKind::sign, "'"},
    {U"√", TokenKind::sign, "√"},
    {U"∛", TokenKind::sign, "∛"},
    {U"∜", TokenKind::sign, "∜"},
    {U"∫", TokenKind::sign, "∫"},
    {U"\u212f\u2147\uf74d", TokenKind::name, "E"},
    {U"\u2148\uf74e", TokenKind::name, "I"},
    {U"∞", TokenKind::name, "Infinity"},
    {U"½", TokenKind::number, "1/2"},
    {U"⅓", TokenKind::number, "1/3"},
    {U"⅔", TokenKind::number, "2/3"},
    {U"¼", TokenKind::number, "1/4"},
    {U"¾", TokenKind::number, "3/4"},
});

// Longer signs stand before their beginnings.
constexpr auto signs = std::to_array<std::string_view>(
    {"**", "//", "->", "==", "!=", "<=", ">=", "&&", "||", "+", "-", "*", "/", "^", "(",
     ")",  "[",  "]",  "{",  "}",  ",",  "<",  ">",  "!",  "&", "|", ";", "=", "'"});

// Modules of Python, whose names mean nothing here.
constexpr auto modules =
    std::to_array<std::string_view>({"sympy", "sp", "sym", "math", "numpy", "np"});

class Lexer {
 public:
  explicit Lexer(std::string_view text) : text_(text) {}

  std::vector<Token> run() {
    tokens_.reserve(text_.size() / 2 + 2);
    for (skip_blanks(); at_ < text_.size(); skip_blanks()) read_token();
    emit(TokenKind::end, "");
    return std::move(tokens_);
  }

 private:
  [[nodiscard]] std::string_view rest() const { return text_.substr(at_); }
  [[nodiscard]] char32_t byte(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? static_cast<unsigned char>(text_[at_ + ahead]) : 0;
  }
  [[noreturn]] void fail(const std::string& cause) const { throw ReadError(text_, begin_, cause); }

  void emit(TokenKind kind, std::string_view text) {
    tokens_.push_back({kind, std::string(text), begin_, at_, std::exchange(new_line_, false)});
  }

  void skip_blanks() {
    while (true) {
      begin_ = at_;
      const Character next = decode(rest());
      if (rest().starts_with("(*")) {
        skip_comment();
      } else if (rest().starts_with("\\\n") || rest().starts_with("\\\r\n")) {
        at_ = text_.find('\n', at_) + 1;
      } else if (is_space(next.code)) {
        new_line_ = new_line_ || next.code == '\n';
        at_ += next.bytes;
      } else {
        return;
      }
    }
  }

  void skip_comment() {
    int depth = 0;
    do {
      if (at_ == text_.size()) fail("this comment is never closed");
      const int change = rest().starts_with("(*") ? 1 : -static_cast<int>(rest().starts_with("*)"));
      depth += change;
      at_ += change == 0 ? 1 : 2;
    } while (depth > 0);
  }

  void read_token() {
    const char32_t first = byte();
    if (is_digit(first) || (first == '.' && is_digit(byte(1)))) return read_number();
    if (is_letter(first) || first == '_' || (first == '$' && is_letter(byte(1)))) {
      return read_name("");
    }
    if (first >= 0x80) return read_unicode();
    if (first == '#') return read_slot();
    if (first == '%' && is_letter(byte(1))) return read_maxima_name();
    if (rest().starts_with("\\[")) return read_wolfram_character();
    // These mean nothing here: Maxima's quote and closing dollar, and the dot of Julia's x.^2.
    if (rest().starts_with("'integrate") || rest() == "$" ||
        (first == '.' && is_among(byte(1), U"^*/"))) {
      ++at_;
      return;
    }
    for (const std::string_view sign : signs) {
      if (sign[0] != text_[at_] || !rest().starts_with(sign)) continue;
      at_ += sign.size();
      return emit(TokenKind::sign, sign == "**" ? "^" : sign);
    }
    refuse(decode(rest()));
  }

  [[noreturn]] void refuse(Character next) const {
    if (next.code == not_unicode) fail("this is not UTF-8 text");
    if (next.code > ' ' && next.code < 0x7F) {
      fail("unexpected '" + std::string(1, text_[at_]) + "'");
    }
    std::array<char, 16> code{};
    std::snprintf(code.data(), code.size(), "U+%04X", static_cast<unsigned>(next.code));
    fail(std::string("unexpected character ") + code.data());
  }

  void skip_digits() {
    while (is_digit(byte())) ++at_;
  }

  void read_number() {
    skip_digits();
    if (rest().starts_with("..")) fail("ranges are not read; write the limits as in (x, 0, 1)");
    if (byte() == '.') ++at_;
    skip_digits();
    if (byte() == '.') fail("a number has at most one decimal point");
    std::string text(text_.substr(begin_, at_ - begin_));
    const std::size_t mark = rest().starts_with("*^") ? 2 : (is_among(byte(), U"eE") ? 1 : 0);
    const std::size_t sign = is_among(byte(mark), U"+-") ? 1 : 0;
    if (mark > 0 && is_digit(byte(mark + sign))) {
      const std::size_t exponent = at_ + mark;
      at_ = exponent + sign;
      skip_digits();
      text += 'e';
      text += text_.substr(exponent, at_ - exponent);
    }
    emit(TokenKind::number, text);
  }

  /// Reads the rest of a name. After a Greek letter only a subscript belongs to it.
  void read_name(std::string name) {
    bool takes_letters = name.empty();
    while (true) {
      const Character next = decode(rest());
      takes_letters = takes_letters || next.code == '_';
      if (is_digit(next.code) || next.code == '_' || (next.code == '$' && name.empty()) ||
          (is_letter(next.code) && takes_letters)) {
        name += text_[at_];
      } else if (next.code >= U'₀' && next.code <= U'₉') {
        if (name.find('_') == std::string::npos) name += '_';
        name += static_cast<char>('0' + next.code - U'₀');
      } else {
        break;
      }
      at_ += next.bytes;
    }
    if (byte() == '.' && is_letter(byte(1)) && std::ranges::find(modules, name) != modules.end()) {
      ++at_;
      return;
    }
    emit(TokenKind::name, name == "pi" || name == "PI" ? "Pi" : name);
  }

  void read_slot() {
    const std::size_t digits = ++at_;
    skip_digits();
    emit(TokenKind::slot, at_ == digits ? "1" : text_.substr(digits, at_ - digits));
  }

  void read_maxima_name() {
    ++at_;
    read_name("");
    if (tokens_.empty() || tokens_.back().end != at_) return;
    std::string& name = tokens_.back().text;
    if (name == "e") name = "E";
    if (name == "i") name = "I";
    if (!is_constant_name(name)) fail("of the names with %, only %pi, %e and %i are read");
  }

  void read_wolfram_character() {
    const std::size_t close = text_.find(']', at_);
    if (close == std::string_view::npos) fail("this \\[ is never closed");
    std::string name(text_.substr(at_ + 2, close - at_ - 2));
    at_ = close + 1;
    if (name == "ExponentialE") return emit(TokenKind::name, "E");
    if (name == "ImaginaryI") return emit(TokenKind::name, "I");
    if (name.starts_with("Curly")) name.erase(0, "Curly"sv.size());
    const bool capital = name.starts_with("Capital");
    if (capital) name.erase(0, "Capital"sv.size());
    if (!is_greek_name(name)) fail("of the named characters, only Greek letters are read");
    if (!capital) name[0] = static_cast<char>(name[0] | ('a' - 'A'));
    read_name(name);
  }

  void read_unicode() {
    const Character next = decode(rest());
    if (lowered(next.code) != 0) return read_superscript();
    if (const std::string name = greek_name(next.code); !name.empty()) {
      at_ += next.bytes;
      return read_name(name);
    }
    for (const Substitute& substitute : substitutes) {
      if (!is_among(next.code, substitute.codes)) continue;
      at_ += next.bytes;
      return emit(substitute.kind, substitute.text);
    }
    refuse(next);
  }

  void read_superscript() {
    emit(TokenKind::sign, "^");
    emit(TokenKind::sign, "(");
    for (Character next = decode(rest()); lowered(next.code) != 0; next = decode(rest())) {
      const char plain = lowered(next.code);
      begin_ = at_;
      at_ += next.bytes;
      if (is_digit(plain) && tokens_.back().kind == TokenKind::number) {
        tokens_.back().text += plain;
      } else if (is_digit(plain)) {
        emit(TokenKind::number, {&plain, 1});
      } else {
        emit(is_letter(plain) ? TokenKind::name : TokenKind::sign, {&plain, 1});
      }
    }
    emit(TokenKind::sign, ")");
  }

  std::string_view text_;
  std::size_t at_ = 0;
  std::size_t begin_ = 0;
  bool new_line_ = false;
  std::vector<Token> tokens_;
};

}  // namespace

std::vector<Token> tokenize(std::string_view text) { return Lexer(text).run(); }

}  // namespace primitiva::syntax
