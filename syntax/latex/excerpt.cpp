#include "syntax/latex/excerpt.h"

#include <algorithm>

namespace primitiva::syntax::latex {
namespace {

bool is_punctuation(const Token& token) { return token.is(".") || token.is(",") || token.is(";"); }

bool is_conjunction(const Token& token) {
  return token.type == Type::word &&
         (token.text == "for" || token.text == "if" || token.text == "where" ||
          token.text == "with" || token.text == "and");
}

/// The tokens from `first` up to `last`, without an equation's number, punctuation at the end, and
/// the brackets `outer` around them all.
Tokens trimmed(const Tokens& tokens, std::size_t first, std::size_t last, std::string_view outer) {
  while (first < last) {
    const Token& open = tokens[first];
    if (is_punctuation(tokens[last - 1])) {
      --last;
    } else if (last - first > 3 && tokens[last - 3].gap == Gap::wide && tokens[last - 3].is("(") &&
               tokens[last - 2].type == Type::number && tokens[last - 1].is(")")) {
      last -= 3;
    } else if (open.type == Type::sign && outer.find(open.text) != std::string_view::npos &&
               tokens[last - 1].is(open.closer()) && after_group(tokens, first) == last) {
      ++first;
      --last;
    } else {
      break;
    }
  }
  Tokens part(tokens.data() + first, tokens.data() + last);
  part.push_back({Type::end, "", tokens[last].begin, tokens[last].begin});
  return part;
}

std::size_t first_integral(const Tokens& tokens) {
  return std::ranges::find_if(tokens, [](const Token& token) { return token.is("\\int"); }) -
         tokens.begin();
}

/// Where the conditions after the integral start, or else the end.
std::size_t start_of_conditions(const Tokens& tokens) {
  const std::size_t end = tokens.size() - 1;
  const std::size_t integral = first_integral(tokens);
  std::size_t comparison = integral;
  while (comparison < end &&
         (tokens[comparison].relation().empty() || tokens[comparison].is("="))) {
    const bool has_own = tokens[comparison].is("\\begin{cases}");
    comparison = has_own ? after_group(tokens, comparison) : comparison + 1;
  }
  if (comparison == end) return end;
  std::size_t start = end;
  for (std::size_t at = 0; at < comparison; at = after_group(tokens, at)) {
    if (at <= integral) continue;
    if (is_punctuation(tokens[at]) || is_conjunction(tokens[at])) return at;
    const bool encloses = after_group(tokens, at) > comparison;
    if (tokens[at].gap == Gap::wide || (encloses && start == end)) start = at;
  }
  return start;
}

}  // namespace

Excerpt excerpt_of(const Tokens& tokens) {
  const Tokens whole = trimmed(tokens, 0, tokens.size() - 1, "{");
  const std::size_t integral = first_integral(whole);
  if (integral == whole.size()) return {whole, {whole.back()}};

  const std::size_t cut = start_of_conditions(whole);
  const std::size_t end = whole.size() - 1;
  Tokens conditions = trimmed(whole, cut + (is_punctuation(whole[cut]) ? 1 : 0), end, "{([");
  for (Token& token : conditions) {
    if (is_conjunction(token) || token.is(";")) token = {Type::sign, ",", token.begin, token.end};
  }

  std::size_t first = 0;
  std::size_t last = 0;
  for (; last < cut && (last < integral || !whole[last].is("=")); last = after_group(whole, last)) {
    if (whole[last].is("=")) first = last + 1;
  }
  return {trimmed(whole, first, last, "{"), conditions, first > 0 || last < cut};
}

}  // namespace primitiva::syntax::latex
