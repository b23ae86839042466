#include "ginac/canonical_product.h"

#include <algorithm>
#include <map>

#include "syntax/numbers.h"

namespace primitiva::ginac {
namespace {

using syntax::Expr;
using syntax::Kind;
using syntax::number;

struct TreeOrder {
  bool operator()(const Expr& left, const Expr& right) const { return compare(left, right) < 0; }
};

// The number that leads a sum or a product, or `otherwise`.
mpq_class leading_number(const Expr& expr, Kind kind, long otherwise) {
  const Expr& first = expr.kind() == kind ? expr.operands()[0] : expr;
  return first.kind() == Kind::number ? first.value() : mpq_class(otherwise);
}

mpq_class coefficient(const Expr& term) { return leading_number(term, Kind::product, 1); }

Expr scaled(const Expr& sum, const mpq_class& factor) {
  std::vector<Expr> terms;
  for (const Expr& term : sum.operands()) terms.push_back(number(factor) * term);
  return syntax::sum(std::move(terms));
}

mpq_class content(const Expr& sum) {
  mpz_class numerator = 0;
  mpz_class denominator = 1;
  for (const Expr& term : sum.operands()) {
    const mpq_class value = coefficient(term);
    numerator = gcd(numerator, value.get_num());
    denominator = lcm(denominator, value.get_den());
  }
  return {numerator, denominator};
}

// The sign of the simplest term, so that 1 - x and a - b*x stay as people write them.
int sign(const Expr& sum) {
  const auto bare = [](const Expr& term) { return term / number(coefficient(term)); };
  const auto is_simpler = [](const Expr& left, const Expr& right) {
    const std::size_t size = leaf_size(left);
    return size == leaf_size(right) ? compare(left, right) < 0 : size < leaf_size(right);
  };
  return sgn(coefficient(*std::ranges::min_element(sum.operands(), is_simpler, bare)));
}

// The exponents of a sum u and of -u. Only `whole` may move from one to the other.
struct Exponents {
  Expr whole;
  Expr of_sum;
  Expr of_negation;
};

void append_powers(const Expr& sum, Exponents exponents, std::vector<Expr>& result) {
  auto& [whole, of_sum, of_negation] = exponents;
  Expr moved;
  if (syntax::is_integer(of_negation)) {
    moved = of_negation;
  } else if (syntax::is_integer(of_sum)) {
    moved = -(whole + of_sum);
  } else {
    // GiNaC may have merged an integer power into either, so -u keeps a proper fraction only.
    const mpq_class part = leading_number(of_negation, Kind::sum, 0);
    moved = number(mpq_class(part.get_num() / part.get_den() - (part < 0 && part.get_den() != 1)));
  }
  result.push_back(power(number(-1), moved));
  result.push_back(power(sum, whole + of_sum + moved));
  result.push_back(power(scaled(sum, -1), of_negation - moved));
}

}  // namespace

Expr canonical_product(const std::vector<Factor>& factors) {
  std::vector<Expr> result;
  std::map<Expr, Exponents, TreeOrder> sums;
  for (const auto& [base, exponent] : factors) {
    if (base.kind() != Kind::sum) {
      result.push_back(power(base, exponent));
    } else if (syntax::is_integer(exponent)) {
      const mpq_class unit = content(base) * sign(base);
      result.push_back(power(number(unit), exponent));
      Expr& whole = sums[scaled(base, 1 / unit)].whole;
      whole = whole + exponent;
    } else {
      Expr& total = sign(base) > 0 ? sums[base].of_sum : sums[scaled(base, -1)].of_negation;
      total = total + exponent;
    }
  }
  for (const auto& [sum, exponents] : sums) append_powers(sum, exponents, result);
  return syntax::product(std::move(result));
}

}  // namespace primitiva::ginac
