#include "syntax/spoken_integral.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "syntax/functions.h"

namespace primitiva::syntax {
namespace {

using Tokens = std::vector<Token>;

bool is_sign(const Token& token, std::string_view signs) {
  return token.kind == TokenKind::sign && token.text.size() == 1 &&
         signs.find(token.text[0]) != std::string_view::npos;
}

bool is_word(const Token& token, std::string_view word) {
  return token.kind == TokenKind::name && token.text == word;
}

/// The positions of the tokens outside all brackets, and of the outermost brackets.
std::vector<std::size_t> outer_positions(const Tokens& tokens) {
  std::vector<std::size_t> positions;
  int depth = 0;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    depth -= is_sign(tokens[at], ")]}") ? 1 : 0;
    if (depth <= 0) positions.push_back(at);
    depth += is_sign(tokens[at], "([{") ? 1 : 0;
  }
  return positions;
}

/// Takes the parts out of the tokens, and leaves the integrand.
class SpokenIntegral {
 public:
  SpokenIntegral(Tokens tokens, const Reading& reading)
      : tokens_(std::move(tokens)), reading_(reading), start_(tokens_.front()) {
    while (tokens_.back().kind == TokenKind::end || is_sign(tokens_.back(), ";")) {
      tail_.insert(tail_.begin(), tokens_.back());
      tokens_.pop_back();
      if (tokens_.empty()) break;
    }
  }

  Tokens run(std::string_view text) {
    const bool has_sign = !tokens_.empty() && tokens_[0].text == "∫";
    if (has_sign) erase(0, 1);
    const bool is_announced = has_sign || take_opening_words();
    if (reading_.is_integrand) {
      take_variable_in_words();
      take_limits();
      take_variable_in_words();
    }
    take_differential(is_announced || variable_ || !limits_.empty());
    if (has_sign && !variable_) {
      throw ReadError(text, text.size(), "an integral sign needs a differential such as dx");
    }
    if (is_announced && tokens_.empty()) {
      throw ReadError(text, text.size(), "the integral has no integrand");
    }
    if (is_announced || variable_ || !limits_.empty()) enclose();
    tokens_.insert(tokens_.end(), tail_.begin(), tail_.end());
    return std::move(tokens_);
  }

 private:
  void erase(std::size_t first, std::size_t last) {
    tokens_.erase(tokens_.begin() + static_cast<std::ptrdiff_t>(first),
                  tokens_.begin() + static_cast<std::ptrdiff_t>(last));
  }

  /// `integrate` and `the integral of`, but not the call `integrate(f, x)`.
  bool take_opening_words() {
    if (!reading_.is_integrand || tokens_.size() < 2) return false;
    const std::size_t verb = is_word(tokens_[0], "the") ? 1 : 0;
    const Token& word = tokens_[verb];
    if (wolfram_name(word.text) != "Int" && !is_word(word, "antiderivative")) return false;
    if (verb + 1 == tokens_.size() || is_sign(tokens_[verb + 1], "[*/^")) return false;
    if (is_sign(tokens_[verb + 1], "(")) {
      const std::vector<std::size_t> outer = outer_positions(tokens_);
      const std::size_t close = outer.size() > verb + 2 ? outer[verb + 2] : tokens_.size() - 1;
      const Tokens inside(tokens_.data() + verb + 2, tokens_.data() + std::max(close, verb + 2));
      const auto is_comma = [&](std::size_t at) { return is_sign(inside[at], ","); };
      if (std::ranges::any_of(outer_positions(inside), is_comma)) return false;
      if (close + 1 == tokens_.size() && is_sign(tokens_[close], ")") && !inside.empty()) {
        tokens_.pop_back();
        erase(verb + 1, verb + 2);
      }
    }
    erase(0, verb + (is_word(tokens_[verb + 1], "of") ? 2 : 1));
    return true;
  }

  /// `with respect to t` or `wrt t` at the end.
  void take_variable_in_words() {
    const std::size_t size = tokens_.size();
    if (size < 3 || tokens_.back().kind != TokenKind::name) return;
    const bool is_long = size > 4 && is_word(tokens_[size - 4], "with") &&
                         is_word(tokens_[size - 3], "respect") && is_word(tokens_[size - 2], "to");
    if (!is_long && !is_word(tokens_[size - 2], "wrt")) return;
    variable_ = tokens_.back();
    erase(size - (is_long ? 4 : 2), size);
  }

  /// `from a to b` or `from t = a to b` at the end.
  void take_limits() {
    const std::vector<std::size_t> outer = outer_positions(tokens_);
    const auto find = [&](auto first, std::string_view word) {
      return std::find_if(first, outer.end(),
                          [&](std::size_t at) { return is_word(tokens_[at], word); });
    };
    const auto from = find(outer.begin(), "from");
    const auto to = find(from, "to");
    if (to == outer.end()) return;
    std::size_t first = *from;
    if (first + 2 < *to && is_sign(tokens_[first + 2], "=")) {
      variable_ = tokens_[first + 1];
      first += 2;
    }
    for (const std::size_t word : {first, *to}) {
      tokens_[word].kind = TokenKind::sign;
      tokens_[word].text = ",";
    }
    limits_.assign(tokens_.data() + first, tokens_.data() + tokens_.size());
    erase(*from, tokens_.size());
  }

  /// Without a word or a sign before it, the dt of `x*dt` may well be a parameter.
  [[nodiscard]] bool is_likely_differential(std::size_t at, const std::string& variable) const {
    const auto count = [&](std::string_view name) {
      return std::ranges::count_if(tokens_, [&](const Token& one) { return is_word(one, name); });
    };
    if (count("d" + variable) > 1 || (at > 0 && is_sign(tokens_[at - 1], "+-"))) return false;
    if (reading_.variable) return variable == *reading_.variable;
    return count(variable) > 0 || count("x") == 0;
  }

  /// The dx of `f dx` or of `dx/g`. It may be `d x` if the integral has been announced.
  void take_differential(bool is_announced) {
    const std::vector<std::size_t> outer = outer_positions(tokens_);
    for (auto place = outer.rbegin(); place != outer.rend(); ++place) {
      const std::size_t at = *place;
      if (tokens_[at].kind != TokenKind::name || !tokens_[at].text.starts_with('d')) continue;
      const bool is_apart = tokens_[at].text == "d" && at + 1 < tokens_.size() &&
                            tokens_[at + 1].kind == TokenKind::name;
      const std::size_t after = at + (is_apart ? 2 : 1);
      Token variable = tokens_[after - 1];
      if (!is_apart) variable.text.erase(0, 1);
      const std::string& name = variable.text;
      const bool is_name = !name.empty() && name[0] > '9' && name[0] != '_' && name != "pi";
      if (!is_name || !multiplies_bracket(name) || (variable_ && variable_->text != name)) continue;
      if (after < tokens_.size() && !is_sign(tokens_[after], "/")) continue;
      if (at > 0 && is_sign(tokens_[at - 1], "/^")) continue;
      const bool is_spaced = is_apart && tokens_[at].end != variable.begin;
      if (is_spaced && (!is_announced || (at > 0 && is_sign(tokens_[at - 1], "+-")))) continue;
      if (!is_announced && !is_likely_differential(at, name)) continue;
      variable_ = variable;
      const bool is_operand = at == 0 || is_sign(tokens_[at - 1], "*+-");
      tokens_[at].kind = TokenKind::number;
      tokens_[at].text = "1";
      // Its spelling is now that of no number.
      tokens_[at].end = tokens_[at].begin;
      erase(at + (is_operand ? 1 : 0), after);
      return;
    }
  }

  void enclose() {
    const auto made = [](TokenKind kind, std::string text, std::size_t place) {
      return Token{kind, std::move(text), place, place};
    };
    const std::size_t end = tail_[0].begin;
    if (!variable_ && !limits_.empty()) {
      variable_ = made(TokenKind::name, reading_.variable.value_or("x"), end);
    }
    tokens_.insert(tokens_.begin(), {made(TokenKind::name, "Int", start_.begin),
                                     made(TokenKind::sign, "[", start_.begin)});
    if (variable_) tokens_.insert(tokens_.end(), {made(TokenKind::sign, ",", end), *variable_});
    tokens_.insert(tokens_.end(), limits_.begin(), limits_.end());
    tokens_.push_back(made(TokenKind::sign, "]", end));
  }

  Tokens tokens_;
  const Reading& reading_;
  Token start_;
  /// The end, and semicolons before it.
  Tokens tail_;
  std::optional<Token> variable_;
  /// With a comma before each.
  Tokens limits_;
};

}  // namespace

std::vector<Token> with_integral_as_call(std::string_view text, std::vector<Token> tokens,
                                         const Reading& reading) {
  if (!reading.is_integrand && tokens[0].text != "∫") return tokens;
  return SpokenIntegral(std::move(tokens), reading).run(text);
}

}  // namespace primitiva::syntax
