#include "suites/generator/disguise.h"

#include <optional>

#include "suites/generator/singularities.h"
#include "syntax/numbers.h"

namespace primitiva::suites::generator {
namespace {

using syntax::Expr;
using syntax::number;

Expr expanded(const Polynomial& base, const Expr& argument) {
  std::vector<Expr> terms;
  for (long k = 0; k < std::ssize(base); ++k) {
    terms.push_back(base[k] * power(argument, number(k)));
  }
  return syntax::sum(std::move(terms));
}

Expr written_base(const Power& factor, Dice& dice) {
  const Polynomial& base = factor.base;
  const Expr& t = factor.argument;
  if (base.size() < 2 || base.back() == Expr() || !dice.percent(12)) return expanded(base, t);
  switch (dice.between(0, 2)) {
    case 0:
      return base.back() * expanded(multiply(base, {number(1) / base.back()}), t);
    case 1: {
      const Expr shift = number(dice.nonzero(3));
      Polynomial rest = base;
      rest[0] = rest[0] - rest[1] * shift;
      rest[1] = Expr();
      return expanded(rest, t) + base[1] * (t + shift);
    }
    default:
      return base[0] + t * expanded({base.begin() + 1, base.end()}, t);
  }
}

Expr written_power(const Power& factor, Dice& dice) {
  const Expr base = written_base(factor, dice);
  if (syntax::is_integer(factor.exponent) || !dice.percent(8)) return power(base, factor.exponent);
  const Expr inner = number(dice.one_of({2, 2, 3, -1}));
  const Expr scale = dice.percent(50) ? dice.coefficient() : number(1);
  return power(scale * power(base, inner), factor.exponent / inner);
}

// Both factors under one exponent, if theirs are equal or opposite.
std::optional<Expr> joined(const Power& left, const Power& right, Dice& dice) {
  const bool is_equal = left.exponent == right.exponent;
  const bool is_opposite = left.exponent == distribute(right.exponent, number(-1));
  if (!(is_equal || is_opposite) || !dice.percent(35)) return std::nullopt;
  if (is_equal && left.argument == right.argument && dice.percent(50)) {
    return power(expanded(multiply(left.base, right.base), left.argument), left.exponent);
  }
  const Expr first = written_base(left, dice);
  const Expr second = written_base(right, dice);
  return power(is_equal ? first * second : first / second, left.exponent);
}

}  // namespace

Polynomial multiply(const Polynomial& left, const Polynomial& right) {
  Polynomial product(left.size() + right.size() - 1);
  for (std::size_t i = 0; i < left.size(); ++i) {
    for (std::size_t j = 0; j < right.size(); ++j) {
      product[i + j] = product[i + j] + left[i] * right[j];
    }
  }
  return product;
}

std::string disguise(std::vector<Power> powers, Dice& dice) {
  for (long i = std::ssize(powers) - 1; i > 0; --i) {
    std::swap(powers[i], powers[dice.between(0, i)]);
  }
  // A tree would sort the factors, so they are joined as text.
  std::string text;
  for (std::size_t i = 0; i < powers.size(); ++i) {
    const std::optional<Expr> pair =
        i + 1 < powers.size() ? joined(powers[i], powers[i + 1], dice) : std::nullopt;
    const Expr factor = pair ? *pair : written_power(powers[i], dice);
    if (pair) ++i;
    if (factor == number(1)) continue;
    const std::string printed = syntax::print(factor);
    const bool needs_brackets = factor.kind() == syntax::Kind::sum || printed.starts_with('-');
    if (!text.empty() && printed.starts_with("1/")) {
      text += printed.substr(1);
    } else {
      text += (text.empty() ? "" : "*") + (needs_brackets ? "(" + printed + ")" : printed);
    }
  }
  return text.empty() ? "1" : text;
}

}  // namespace primitiva::suites::generator
