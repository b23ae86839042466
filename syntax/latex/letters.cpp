#include "syntax/latex/letters.h"

#include <algorithm>
#include <set>

namespace primitiva::syntax::latex {
namespace {

bool is_accent(const Token& token) {
  return token.is("\\hat") || token.is("\\bar") || token.is("\\tilde") || token.is("\\dot") ||
         token.is("\\ddot") || token.is("\\vec");
}

/// The letters and digits of the group at `first`; empty if it holds anything else but commas.
std::string spelling_of_group(const Tokens& tokens, std::size_t first) {
  // TeX would take only the 1 of x_12.
  if (tokens[first].type == Type::number && tokens[first].text.size() > 1) return {};
  std::string text;
  for (std::size_t at = first, end = after_group(tokens, first); at < end; ++at) {
    const Token& token = tokens[at];
    if (token.is("{") || token.is("}") || token.is(",")) continue;
    if (token.type == Type::sign || token.text.find_first_of("./") != std::string::npos) return {};
    text += token.text;
  }
  return text;
}

template <class Test>
bool group_has(const Tokens& tokens, std::size_t first, Test test) {
  return std::any_of(tokens.data() + first, tokens.data() + after_group(tokens, first), test);
}

bool has_upright(const Tokens& tokens, std::string_view letter) {
  return std::ranges::any_of(
      tokens, [&](const Token& token) { return token.upright && token.is_letter(letter); });
}

bool is_script(const Token& token) { return token.is("^") || token.is("_"); }

/// The position of the exponent if e is raised to one at `at`.
std::optional<std::size_t> exponent_of_e(const Tokens& tokens, std::size_t at) {
  if (!tokens[at].is_letter("e") || !tokens[at + 1].is("^")) return std::nullopt;
  return at + (tokens[at + 2].is("-") ? 3 : 2);
}

/// Whether the tokens from `at` on could be a differential, to judge by their neighbours.
bool is_candidate(const Tokens& tokens, std::size_t at, bool is_enclosed) {
  if (!tokens[at].is_letter("d")) return false;
  const std::optional<Name> variable = name_at(tokens, at + (tokens[at + 1].is("{") ? 2 : 1));
  if (!variable || tokens[variable->end].is("^")) return false;
  if (tokens[at + 1].is("{") && !tokens[variable->end].is("}")) return false;
  const bool is_term = tokens[at - 1].is("+") || tokens[at - 1].is("-");
  return tokens[at].upright || !is_enclosed || !is_term || tokens[at - 2].is("{");
}

}  // namespace

std::optional<Name> name_at(const Tokens& tokens, std::size_t first) {
  Name name{tokens[first].text, first + 1};
  if (is_accent(tokens[first])) {
    const std::size_t letter = first + (tokens[first + 1].is("{") ? 2 : 1);
    name.end = after_group(tokens, first + 1);
    if (tokens[letter].type != Type::letter || name.end > letter + 2) return std::nullopt;
    name.text = tokens[letter].text + "_" + tokens[first].text.substr(1);
  } else if (tokens[first].type != Type::letter) {
    return std::nullopt;
  }
  while (true) {
    if (tokens[name.end].is("'")) {
      name.text += "_prime";
      ++name.end;
      continue;
    }
    if (!tokens[name.end].is("_")) return name;
    const std::string subscript = spelling_of_group(tokens, name.end + 1);
    if (subscript.empty()) return name;
    name.text += "_" + subscript;
    name.end = after_group(tokens, name.end + 1);
  }
}

bool is_e_constant(const Tokens& tokens) {
  if (has_upright(tokens, "e")) return false;
  const auto varies = [](const Token& token) { return token.type == Type::letter; };
  const auto is_e = [](const Token& token) { return token.is_letter("e"); };
  for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
    const std::optional<std::size_t> exponent = exponent_of_e(tokens, at);
    if (exponent && (tokens[*exponent].is("\\frac") || tokens[*exponent].is("\\sqrt") ||
                     group_has(tokens, *exponent, varies))) {
      return true;
    }
    if (!tokens[at].is("\\int")) continue;
    for (std::size_t sign = at + 1; is_script(tokens[sign]); sign = after_group(tokens, sign + 1)) {
      if (group_has(tokens, sign + 1, is_e)) return true;
    }
  }
  return false;
}

bool is_i_constant(const Tokens& tokens) {
  if (has_upright(tokens, "i")) return false;
  for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
    const bool is_exp = tokens[at].type == Type::word && tokens[at].text == "exp";
    const std::optional<std::size_t> exponent = is_exp ? at + 1 : exponent_of_e(tokens, at);
    if (!exponent) continue;
    for (const std::size_t end = after_group(tokens, *exponent); at + 1 < end;) {
      at = tokens[at + 1].is("_") ? after_group(tokens, at + 2) - 1 : at + 1;
      if (tokens[at].is_letter("i") && !tokens[at - 1].is("_")) return true;
    }
  }
  return false;
}

std::optional<std::size_t> find_differential(const Tokens& tokens, std::size_t first) {
  std::optional<std::size_t> found;
  std::set<std::size_t> denominators;
  int depth = 0;
  for (std::size_t at = first; tokens[at].type != Type::end && !tokens[at].is("\\int");) {
    const Token& token = tokens[at];
    if (depth == 0 && token.closes()) break;
    if (token.is("\\frac")) denominators.insert(after_group(tokens, at + 1));
    if (is_script(token) || token.is("\\sqrt") || (token.is("\\frac") && !tokens[at + 1].is("{"))) {
      const bool has_degree = token.is("\\sqrt") && tokens[at + 1].is("[");
      at = after_group(tokens, has_degree ? after_group(tokens, at + 1) : at + 1);
    } else if (denominators.contains(at) || (!token.closer().empty() && !token.is("{"))) {
      at = after_group(tokens, at);
    } else {
      depth += static_cast<int>(token.is("{")) - static_cast<int>(token.is("}"));
      if (is_candidate(tokens, at, depth > 0)) {
        if (token.upright) return at;
        // The last one outside all braces wins, unless factors follow it.
        const std::size_t end =
            tokens[at + 1].is("{") ? after_group(tokens, at + 1) : name_at(tokens, at + 1)->end;
        const bool is_last = tokens[end].type == Type::end || tokens[end].closes() ||
                             tokens[end].is("+") || tokens[end].is("-") || tokens[end].is("/");
        if (!found || (depth == 0 && is_last)) found = at;
      }
      ++at;
    }
  }
  return found;
}

}  // namespace primitiva::syntax::latex
