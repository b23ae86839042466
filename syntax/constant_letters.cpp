#include "syntax/constant_letters.h"

#include <algorithm>

#include "syntax/functions.h"

namespace primitiva::syntax {
namespace {

template <class Test>
bool has_subtree(const Expr& expr, const Test& test) {
  return test(expr) || std::ranges::any_of(expr.operands(), [&](const Expr& operand) {
           return has_subtree(operand, test);
         });
}

const Expr& base_of(const Expr& factor) {
  return factor.kind() == Kind::power ? factor.operands()[0] : factor;
}

}  // namespace

void rename_parameters(std::string_view text, std::vector<Token>& tokens, const Reading& reading) {
  for (const std::string& letter : reading.parameters) {
    const std::string name = parameter_name(letter);
    if (name == letter || std::ranges::count(tokens, name, &Token::text) > 0) continue;
    for (Token& token : tokens) {
      // %e and ⅇ give the same token as E does.
      const bool is_spelt = text.substr(token.begin, token.end - token.begin).ends_with(letter);
      if (token.kind == TokenKind::name && token.text == letter && is_spelt) token.text = name;
    }
  }
}

std::vector<std::string> likely_parameters(const Expr& expr, const Expr& variable) {
  const Expr e = symbol(parameter_name("E"));
  const Expr i = symbol(parameter_name("I"));
  const bool has_exponential = has_subtree(expr, [&](const Expr& part) {
    return part.kind() == Kind::power && part.operands()[0] == e &&
           part.operands()[1].kind() != Kind::number;
  });
  const bool has_others = std::ranges::any_of(symbol_names(expr), [&](const std::string& name) {
    return name != e.name() && name != variable.name();
  });
  const bool is_e = contains(expr, e) && has_others && !has_exponential;

  // As in I^2 and M*y/I; nobody squares the imaginary unit.
  const auto is_capital = [&](const Expr& factor) {
    const Expr& base = base_of(factor);
    return base.kind() == Kind::symbol && base != i && base != e && base.name() != "Pi" &&
           base.name()[0] <= 'Z';
  };
  const auto is_i = [&](const Expr& factor) { return base_of(factor) == i; };
  const bool stands_as_one = has_subtree(expr, [&](const Expr& part) {
    if (part.kind() == Kind::power) {
      const Expr& exponent = part.operands()[1];
      return is_i(part) && exponent.kind() == Kind::number && abs(exponent.value()) > 1;
    }
    return part.kind() == Kind::product && std::ranges::any_of(part.operands(), is_i) &&
           std::ranges::any_of(part.operands(), is_capital);
  });

  std::vector<std::string> letters;
  if (is_e) letters.emplace_back("E");
  if (contains(expr, i) && !has_exponential && (is_e || stands_as_one)) letters.emplace_back("I");
  return letters;
}

}  // namespace primitiva::syntax
