#include "indefinite/readable/spreading.h"

#include <algorithm>

#include "definite/algebra/factoring.h"
#include "definite/undecided.h"

namespace primitiva::indefinite {
namespace {

// Terms for each leaf of the input, beyond which multiplying out helps no reader.
constexpr std::size_t most_terms_per_leaf = 2;

void spread_into(const Expr& expr, const Expr& x, std::size_t most, std::vector<Expr>& terms) {
  if (terms.size() > most) throw Undecided("too many terms");
  // The largest bracket goes first, so that its terms may cancel the factors around it.
  const std::vector<Expr> factors = factors_of(expr);
  const auto size_as_bracket = [&](const Expr& factor) {
    return factor.kind() == Kind::sum && contains(factor, x) ? written_size(factor) : 0;
  };
  const auto bracket = std::ranges::max_element(factors, {}, size_as_bracket);
  if (bracket == factors.end() || size_as_bracket(*bracket) == 0) {
    terms.push_back(expr);
    return;
  }
  const Expr outside = expr / *bracket;
  for (const Expr& term : bracket->operands()) spread_into(outside * term, x, most, terms);
}

mpq_class common_number(const std::vector<Expr>& terms) {
  mpz_class above = 0;
  mpz_class below = 1;
  for (const Expr& term : terms) {
    const mpq_class value = split_number(term).first;
    above = gcd(above, value.get_num());
    below = lcm(below, value.get_den());
  }
  return mpq_class(std::ranges::all_of(terms, looks_negative) ? mpz_class(-above) : above) / below;
}

}  // namespace

std::vector<Expr> spread(const Expr& expr, const Expr& x) {
  std::vector<Expr> terms;
  spread_into(expr, x, most_terms_per_leaf * written_size(expr), terms);
  return terms;
}

Expr gathered(const std::vector<Expr>& terms, const Expr& x) {
  ExprMap<std::vector<Expr>> groups;
  for (const Expr& term : terms) {
    auto [constant, varying] = split_constant(term, x);
    groups[varying].push_back(std::move(constant));
  }
  std::vector<Expr> result;
  for (const auto& [varying, constants] : groups) {
    Expr coefficient = sum(constants);
    if (coefficient.kind() == Kind::sum && !is_number(varying, 1)) {
      coefficient = smallest({with_content_outside(coefficient), factored(coefficient)});
    }
    result.push_back(coefficient * varying);
  }
  return sum(std::move(result));
}

Expr with_content_outside(const Expr& sum) {
  if (sum.kind() != Kind::sum) return sum;
  const std::vector<Expr> terms = terms_of(sum);
  ExprMap<std::vector<mpq_class>> exponents;
  for (const Expr& term : terms) {
    for (const Expr& factor : factors_of(split_number(term).second)) {
      const auto [base, exponent] = as_power(factor);
      if (exponent.kind() == Kind::number) {
        exponents[base].push_back(exponent.value());
      } else {
        exponents[factor].emplace_back(1);
      }
    }
  }
  Expr content = number(common_number(terms));
  for (const auto& [base, found] : exponents) {
    const mpq_class& lowest = *std::ranges::min_element(found);
    const bool is_denominator = lowest < 0 && lowest.get_den() == 1;
    if (found.size() == terms.size() || is_denominator)
      content = content * power(base, number(lowest));
  }
  return content * map_operands(sum, [&](const Expr& term) { return divided(term, content); });
}

}  // namespace primitiva::indefinite
