#include "syntax/leaf_size/wolfram_arithmetic.h"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "syntax/leaf_size/constant_factors.h"
#include "syntax/leaf_size/constant_sign.h"
#include "syntax/node.h"
#include "syntax/numbers.h"

namespace primitiva::syntax {
namespace {

std::span<const Expr> operands_as(Kind kind, const Expr& expr) {
  return expr.kind() == kind ? expr.operands() : std::span(&expr, 1);
}

Expr joined(Kind kind, std::vector<Expr> operands) {
  const long identity = kind == Kind::sum ? 0 : 1;
  std::erase_if(operands, [&](const Expr& operand) { return is_number(operand, identity); });
  if (operands.size() <= 1) return operands.empty() ? number(identity) : operands[0];
  std::ranges::sort(operands, TreeOrder());
  return assemble(kind, std::move(operands));
}

Expr times(const Expr& left, const Expr& right) {
  if (left.kind() == Kind::number && right.kind() == Kind::number) return left * right;
  return evaluated_product(std::array{left, right});
}

class Product {
 public:
  void multiply(const Expr& base, const Expr& exponent) {
    const std::span<const Expr> parts = base.operands();
    if (base.kind() == Kind::product && is_integer(exponent)) {
      for (const Expr& factor : parts) multiply(factor, exponent);
    } else if (base.kind() == Kind::power && exponents_multiply(base, exponent)) {
      multiply(parts[0], is_number(exponent, 1) ? parts[1] : times(parts[1], exponent));
    } else if (base.kind() == Kind::product) {
      multiply_radical(base, exponent);
    } else if (exponent.kind() != Kind::number || !constants_.take(base, exponent.value())) {
      exponents_[base].push_back(exponent);
    }
  }

  Expr result() && {
    while (merge_equal_bases()) {
    }
    std::vector<Expr> factors;
    for (auto& [base, exponents] : exponents_) {
      if (is_integer(base) && base.value() > 1) {
        exponents.push_back(number(constants_.release(base.value().get_num())));
      }
      const Expr exponent = exponents.size() == 1 ? exponents[0] : evaluated_sum(exponents);
      factors.push_back(is_number(exponent, 1) ? base : assemble_power(base, exponent));
    }
    for (const Expr& constant : std::move(constants_).arranged()) {
      if (is_number(constant, 0)) return constant;
      std::ranges::copy(operands_as(Kind::product, constant), std::back_inserter(factors));
    }
    return distributed(joined(Kind::product, std::move(factors)));
  }

 private:
  /// Whether (u^p)^q is u^(p*q), as in Sqrt[Sqrt[u]].
  static bool exponents_multiply(const Expr& inner, const Expr& outer_exponent) {
    const Expr& exponent = inner.operands()[1];
    return is_integer(outer_exponent) ||
           (exponent.kind() == Kind::number &&
            (abs(exponent.value()) < 1 || is_positive_constant(inner.operands()[0])));
  }

  /// A lone -1 distributes over a sum.
  static Expr distributed(const Expr& whole) {
    const std::span<const Expr> factors = operands_as(Kind::product, whole);
    if (factors.size() != 2 || !is_number(factors[0], -1) || factors[1].kind() != Kind::sum) {
      return whole;
    }
    std::vector<Expr> terms;
    for (const Expr& term : factors[1].operands()) terms.push_back(times(factors[0], term));
    return evaluated_sum(terms);
  }

  /// Positive constants leave the radical, and a sign or an I stays in it.
  void multiply_radical(const Expr& radicand, const Expr& exponent) {
    if (exponent.kind() != Kind::number && is_positive_constant(radicand)) {
      return exponents_[radicand].push_back(exponent);
    }
    std::vector<Expr> staying;
    for (const Expr& factor : radicand.operands()) {
      const std::optional<Gaussian> value = as_gaussian(factor);
      if (value && (value->real == 0 || value->imaginary == 0)) {
        const mpq_class size = content(*value);
        if (size != 1) multiply(number(size), exponent);
        staying.push_back(as_tree(*value * Gaussian{1 / size}));
      } else if (is_positive_constant(factor)) {
        multiply(factor, exponent);
      } else {
        staying.push_back(factor);
      }
    }
    const Expr rest = distributed(joined(Kind::product, std::move(staying)));
    if (rest.kind() == Kind::product) return exponents_[rest].push_back(exponent);
    multiply(rest, exponent);
  }

  /// Says whether any were equal. A merged power may fall apart into other bases.
  bool merge_equal_bases() {
    const auto repeated =
        std::ranges::find_if(exponents_, [](const auto& entry) { return entry.second.size() > 1; });
    if (repeated == exponents_.end()) return false;
    const auto entry = exponents_.extract(repeated);
    const Expr exponent = evaluated_sum(entry.mapped());
    if (!is_number(exponent, 0)) multiply(entry.key(), exponent);
    return true;
  }

  ConstantFactors constants_;
  std::map<Expr, std::vector<Expr>, TreeOrder> exponents_;
};

/// A term as its coefficient and the product of its other factors.
std::pair<Gaussian, Expr> split_term(const Expr& term) {
  const std::span<const Expr> factors = operands_as(Kind::product, term);
  Gaussian coefficient{1};
  std::vector<Expr> others;
  for (const Expr& factor : factors) {
    if (const std::optional<Gaussian> value = as_gaussian(factor)) {
      coefficient = *value;
    } else {
      others.push_back(factor);
    }
  }
  return {coefficient, joined(Kind::product, std::move(others))};
}

}  // namespace

Expr evaluated_sum(std::span<const Expr> terms) {
  struct LikeTerms {
    Gaussian coefficient;
    std::vector<Expr> members;
  };
  std::map<Expr, LikeTerms, TreeOrder> groups;
  for (const Expr& operand : terms) {
    for (const Expr& term : operands_as(Kind::sum, operand)) {
      const auto [coefficient, monomial] = split_term(term);
      LikeTerms& group = groups[monomial];
      group.coefficient = group.coefficient + coefficient;
      group.members.push_back(term);
    }
  }
  std::vector<Expr> merged;
  bool any_alike = false;
  for (const auto& [monomial, group] : groups) {
    const bool alone = group.members.size() == 1;
    merged.push_back(alone ? group.members[0] : times(as_tree(group.coefficient), monomial));
    any_alike = any_alike || !alone;
  }
  return any_alike ? evaluated_sum(merged) : joined(Kind::sum, std::move(merged));
}

Expr evaluated_product(std::span<const Expr> factors) {
  Product whole;
  for (const Expr& factor : factors) whole.multiply(factor, number(1));
  return std::move(whole).result();
}

Expr evaluated_power(const Expr& base, const Expr& exponent) {
  if (is_number(exponent, 0) || is_number(base, 1)) return number(1);
  Product whole;
  whole.multiply(base, exponent);
  return std::move(whole).result();
}

}  // namespace primitiva::syntax
