#include "syntax/latex/tokens.h"

#include <algorithm>
#include <array>
#include <utility>

#include "syntax/functions.h"
#include "syntax/lexer.h"
#include "syntax/reader.h"

namespace primitiva::syntax::latex {
namespace {

using Pair = std::pair<std::string_view, std::string_view>;

// clang-format off
constexpr auto brackets = std::to_array<Pair>({
    {"(", ")"}, {"[", "]"}, {"{", "}"}, {"\\{", "\\}"}, {"\\lvert", "\\rvert"},
    {"\\lfloor", "\\rfloor"}, {"\\lceil", "\\rceil"}, {"\\begin{cases}", "\\end{cases}"}});

constexpr auto relations = std::to_array<Pair>({
    {"=", "Equal"}, {"!=", "Unequal"}, {"<", "Less"}, {"<=", "LessEqual"}, {">", "Greater"},
    {">=", "GreaterEqual"}, {"\\in", "Element"}});

constexpr auto synonyms = std::to_array<Pair>({
    {"cdot", "*"}, {"times", "*"}, {"ast", "*"}, {"div", "/"}, {"dfrac", "\\frac"},
    {"tfrac", "\\frac"}, {"cfrac", "\\frac"}, {"nicefrac", "\\frac"}, {"sfrac", "\\frac"},
    {"intop", "\\int"}, {"int", "\\int"}, {"sqrt", "\\sqrt"}, {"lbrace", "\\{"}, {"rbrace", "\\}"},
    {"lbrack", "["}, {"rbrack", "]"}, {"vert", "|"}, {"mid", ";"}, {"le", "<="}, {"leq", "<="},
    {"leqslant", "<="}, {"ge", ">="}, {"geq", ">="}, {"geqslant", ">="}, {"ne", "!="},
    {"neq", "!="}, {"lt", "<"}, {"gt", ">"}, {"equiv", "="}, {"approx", "="}, {"coloneqq", "="}});

constexpr auto named_letters = std::to_array<Pair>({
    {"pi", "Pi"}, {"Pi", "Pi_"}, {"infty", "Infinity"}, {"hbar", "hbar"}, {"ell", "ell"}});
// clang-format on

// Lists of names, with a space on either side of each.
constexpr std::string_view unseen =
    " displaystyle textstyle scriptstyle limits nolimits nonumber notag boxed mathop mathstrut"
    " it bf ! ( ) [ ] ";
constexpr std::string_view unseen_with_argument = " label tag color phantom vphantom hspace ";
constexpr std::string_view thin_spaces = " , : ; > thinspace medspace thickspace enspace space ";
constexpr std::string_view sizes = " left right middle big Big bigg Bigg ";
constexpr std::string_view upright_fonts = " mathrm rm text textrm mbox operatorname mathup ";
constexpr std::string_view other_fonts = " mathit mathbf mathsf mathcal mathbb boldsymbol bm ";
// Those that people write without the backslash. Longer names stand before their beginnings.
constexpr auto bare_functions = std::to_array<std::string_view>(
    {"arcsin", "arccos", "arctan", "sinh", "cosh", "tanh", "coth", "sqrt", "sin", "cos", "tan",
     "cot", "sec", "csc", "exp", "log", "ln"});

bool is_among(std::string_view name, std::string_view names) {
  return names.find(" " + std::string(name) + " ") != std::string_view::npos;
}

template <std::size_t Size>
std::string_view lookup(const std::array<Pair, Size>& table, std::string_view key) {
  const auto* found = std::ranges::find(table, key, &Pair::first);
  return found == table.end() ? std::string_view() : found->second;
}

bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
bool is_letter(char byte) { return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z'); }
bool is_blank(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }
bool is_beyond_ascii(char byte) { return (byte & 0x80) != 0; }

class Lexer {
 public:
  explicit Lexer(std::string_view text) : text_(text) {}

  Tokens run() {
    for (take_while(is_blank); at_ < text_.size(); take_while(is_blank)) read_token();
    begin_ = at_;
    emit(Type::end, "");
    return std::move(tokens_);
  }

 private:
  [[nodiscard]] std::string_view rest() const { return text_.substr(at_); }
  [[nodiscard]] char byte(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }
  [[nodiscard]] bool follows(std::string_view sign, std::size_t back = 1) const {
    return tokens_.size() >= back && tokens_[tokens_.size() - back].is(sign);
  }

  template <class Test>
  std::string_view take_while(Test test) {
    const std::size_t first = at_;
    while (at_ < text_.size() && test(byte())) ++at_;
    return text_.substr(first, at_ - first);
  }

  bool take(std::string_view start) {
    if (!rest().starts_with(start)) return false;
    at_ += start.size();
    return true;
  }

  /// The text in the braces that follow, which hold no others.
  std::string_view take_braced() {
    take("*");
    take_while(is_blank);
    if (!take("{")) return {};
    const std::string_view inside = take_while([](char next) { return next != '}'; });
    take("}");
    return inside;
  }

  void emit(Type type, std::string_view text, bool upright = false) {
    tokens_.push_back(
        {type, std::string(text), begin_, at_, std::exchange(gap_, Gap::none), upright});
  }

  void read_token() {
    begin_ = at_;
    if (is_digit(byte()) || (byte() == '.' && is_digit(byte(1)))) return read_number();
    if (is_letter(byte())) return read_letter();
    if (is_beyond_ascii(byte())) return read_unicode();
    if (take("\\")) return read_command();
    if (take("%")) {
      take_while([](char next) { return next != '\n'; });
    } else if (take("~")) {
      gap_ = std::max(gap_, Gap::thin);
    } else if (take("<=") || take(">=") || take(":=")) {
      emit(Type::sign, text_[begin_] == ':' ? "=" : text_.substr(begin_, 2));
    } else if (take("{")) {
      open_braces_.push_back(tokens_.size());
      emit(Type::sign, "{");
    } else if (take("}")) {
      close_brace();
    } else if (const char sign = text_[at_++]; sign != '$' && (sign != '&' || open_cases_ > 0)) {
      emit(Type::sign, {&sign, 1});
    }
  }

  /// The braces of `\mathop{}`, `{\rm d}` and `{\sin^2}` group nothing.
  void close_brace() {
    emit(Type::sign, "}");
    if (open_braces_.empty()) return;
    const std::size_t open = open_braces_.back();
    open_braces_.pop_back();
    const Token& first = tokens_[open + 1];
    std::size_t end = open + 1;
    if (first.type == Type::letter && first.upright) ++end;
    if (first.type == Type::word && wolfram_name(first.text)) {
      for (++end; tokens_[end].is("^") || tokens_[end].is("_");)
        end = after_group(tokens_, end + 1);
    }
    if (end + 1 != tokens_.size()) return;
    tokens_[open + 1].gap = std::max(first.gap, tokens_[open].gap);
    tokens_.pop_back();
    tokens_.erase(tokens_.begin() + static_cast<std::ptrdiff_t>(open));
  }

  void read_number() {
    // \frac12 is a half.
    if (is_digit(byte()) && (follows("\\frac") || (follows("\\frac", 2) && !follows("{")))) {
      ++at_;
    } else {
      take_while(is_digit);
      if (is_digit(byte(1)) && take(".")) take_while(is_digit);
    }
    emit(Type::number, text_.substr(begin_, at_ - begin_));
  }

  void read_letter() {
    for (const std::string_view name : bare_functions) {
      if (!take(name)) continue;
      return name == "sqrt" ? emit(Type::sign, "\\sqrt") : emit(Type::word, name);
    }
    emit(Type::letter, text_.substr(at_++, 1));
  }

  /// A web page mixes LaTeX with the characters themselves, which the other lexer knows.
  void read_unicode() {
    std::vector<syntax::Token> found;
    try {
      found = syntax::tokenize(take_while(is_beyond_ascii));
    } catch (const ReadError&) {
      return emit(Type::sign, text_.substr(begin_, at_ - begin_));
    }
    for (const syntax::Token& token : found) {
      if (token.text == "E" || token.text == "I") {
        emit(Type::letter, token.text == "E" ? "e" : "i", true);
      } else if (token.text == "√" || token.text == "∫") {
        emit(Type::sign, token.text == "√" ? "\\sqrt" : "\\int");
      } else if (token.kind == TokenKind::name || token.kind == TokenKind::number) {
        emit(token.kind == TokenKind::name ? Type::letter : Type::number, token.text);
      } else if (token.kind == TokenKind::sign) {
        emit(Type::sign, token.text);
      }
    }
  }

  void read_command() {
    std::string_view name = take_while(is_letter);
    if (name.empty() && at_ < text_.size() && !is_beyond_ascii(byte())) {
      name = text_.substr(at_++, 1);
    }
    if (name.empty() || is_blank(name[0]) || is_among(name, thin_spaces)) {
      gap_ = std::max(gap_, Gap::thin);
    } else if (name == "quad" || name == "qquad") {
      gap_ = Gap::wide;
    } else if (is_among(name, unseen_with_argument)) {
      take_braced();
    } else if (name == "begin" || name == "end") {
      read_environment(name == "begin");
    } else if (is_among(name, upright_fonts) || is_among(name, other_fonts)) {
      read_in_font(name);
    } else if (is_size(name)) {
      read_sized(name);
    } else if (!is_among(name, unseen) && (name != "\\" || open_cases_ > 0)) {
      emit_command(name);
    }
  }

  void emit_command(std::string_view name) {
    if (const std::string_view sign = lookup(synonyms, name); !sign.empty()) {
      return emit(Type::sign, sign);
    }
    if (const std::string_view letter = lookup(named_letters, name); !letter.empty()) {
      return emit(Type::letter, letter);
    }
    if (name == "dd" || name == "diff" || name == "dif") return emit(Type::letter, "d", true);
    if (is_greek_name(name)) return emit(Type::letter, name);
    if (name.starts_with("var") && is_greek_name(name.substr(3))) {
      // \varphi is phi, unless the formula has both.
      const bool has_both = text_.find("\\" + std::string(name.substr(3))) != std::string::npos;
      return emit(Type::letter, has_both ? name : name.substr(3));
    }
    if (name == "lg") return emit(Type::word, "log10");
    if (wolfram_name(name)) return emit(Type::word, name);
    emit(Type::sign, "\\" + std::string(name));
  }

  void read_environment(bool begins) {
    const std::string_view name = take_braced();
    if (name.ends_with("cases")) {
      open_cases_ += begins ? 1 : -1;
      emit(Type::sign, begins ? "\\begin{cases}" : "\\end{cases}");
    } else if (name.ends_with("matrix") || name == "array") {
      emit(Type::sign, text_.substr(begin_, at_ - begin_));
    }
  }

  static bool is_size(std::string_view name) {
    const bool has_side = name.ends_with('l') || name.ends_with('r');
    return is_among(name, sizes) || (has_side && is_among(name.substr(0, name.size() - 1), sizes));
  }

  /// A size matters only where it tells which bar opens and which closes.
  void read_sized(std::string_view size) {
    take_while(is_blank);
    if (take(".") || (!take("|") && !take("\\vert"))) return;
    if (size == "left" || size.ends_with('l')) return emit(Type::sign, "\\lvert");
    if (size == "right" || size.ends_with('r')) return emit(Type::sign, "\\rvert");
    emit(Type::sign, size == "middle" ? ";" : "|");
  }

  /// A font makes one word of its letters. Around anything else it is passed over.
  void read_in_font(std::string_view font) {
    take("*");
    take_while(is_blank);
    const std::size_t start = at_;
    std::string word;
    if (take("{")) {
      take_while([](char next) { return is_blank(next) || next == '~'; });
      for (const char next : take_while([](char next) {
             return is_letter(next) || is_digit(next) || next == '_' || next == '\\';
           })) {
        word += next;
        if (word.ends_with("\\_")) word.erase(word.size() - 2, 1);
      }
      take_while(is_blank);
      if (!take("}") || word.find('\\') != std::string::npos) word.clear();
    } else if (is_letter(byte())) {
      word = font == "rm" ? take_while(is_letter) : text_.substr(at_++, 1);
    }
    const bool upright = is_among(font, upright_fonts);
    if (word.empty() || !is_letter(word[0])) {
      at_ = start;
    } else if (font == "mathbb" && (word == "R" || word == "Z")) {
      emit(Type::letter, word == "R" ? "Reals" : "Integers");
    } else if (upright && word.size() == 2 && word[0] == 'd') {
      emit(Type::letter, "d", true);
      emit(Type::letter, word.substr(1));
    } else if (word == "pi" || word == "PI") {
      emit(Type::letter, "Pi");
    } else if (wolfram_name(word) || (font == "operatorname" && !is_among(word, " d e i "))) {
      emit(Type::word, word, upright);
    } else {
      emit(word.size() == 1 || !upright ? Type::letter : Type::word, word, upright);
    }
  }

  std::string_view text_;
  std::size_t at_ = 0;
  std::size_t begin_ = 0;
  Gap gap_ = Gap::none;
  int open_cases_ = 0;
  /// Their positions among the tokens.
  std::vector<std::size_t> open_braces_;
  Tokens tokens_;
};

}  // namespace

std::string_view Token::closer() const { return type == Type::sign ? lookup(brackets, text) : ""; }

bool Token::closes() const {
  return type == Type::sign && std::ranges::count(brackets, text, &Pair::second) > 0;
}

std::string_view Token::relation() const {
  return type == Type::sign ? lookup(relations, text) : "";
}

Tokens tokenize(std::string_view text) { return Lexer(text).run(); }

std::size_t after_group(const Tokens& tokens, std::size_t first) {
  std::size_t at = std::min(first, tokens.size() - 1);
  for (int depth = 0; at + 1 < tokens.size();) {
    depth += tokens[at].closer().empty() ? -static_cast<int>(tokens[at].closes()) : 1;
    ++at;
    if (depth <= 0) break;
  }
  return at;
}

}  // namespace primitiva::syntax::latex
