#include "checker/variations.h"

#include <array>

#include "syntax/rebuild.h"

namespace primitiva::checker {
namespace {

using verifier::Random;

Expr small_integer(Random& random, std::size_t largest = 5) {
  const auto size = static_cast<long>(1 + random.below(largest));
  return syntax::number(random.coin() ? size : -size);
}

// Irrational, complex and symbolic values, and zero.
Expr odd_value(Random& random) {
  constexpr std::array texts{"Pi", "-Sqrt(2)", "1/Sqrt(3)", "1 + I", "-I", "w", "-w", "0"};
  return syntax::parse(texts.at(random.below(texts.size())));
}

Expr some_coefficient(Random& random) {
  return random.below(4) == 0 ? syntax::symbol(random.coin() ? "u" : "v") : small_integer(random);
}

Expr some_line(Random& random) {
  const Expr offset = random.coin() ? Expr() : some_coefficient(random);
  return offset + some_coefficient(random) * variable();
}

// Keeps the relations between the roots of the bases, on which many steps depend.
Expr in_other_variable(const Expr& tree, Random& random) {
  return syntax::substitute(tree, variable(), some_line(random));
}

Expr with_extra_factor(const Expr& tree, Random& random) {
  const Expr base = some_line(random);
  return tree * syntax::power(base, small_integer(random, 2));
}

Expr with_numbers(const Expr& tree, Random& random) {
  Expr result = tree;
  for (const Expr& name : parameters_of(tree)) {
    if (random.below(4) == 0) continue;
    const Expr above = small_integer(random, 7);
    const auto below = static_cast<long>(1 + random.below(3));
    result = syntax::substitute(result, name, above / syntax::number(below));
  }
  return result;
}

// One name takes an odd value, or that of another name, or its opposite.
Expr with_odd_value(const Expr& tree, Random& random) {
  const std::vector<Expr> names = parameters_of(tree);
  if (names.empty()) return syntax::substitute(tree, variable(), variable() + odd_value(random));
  const Expr& name = names[random.below(names.size())];
  if (random.coin()) return syntax::substitute(tree, name, odd_value(random));
  const Expr& other = names[random.below(names.size())];
  return syntax::substitute(tree, name, random.coin() ? other : -other);
}

Expr with_odd_exponent(const Expr& tree, Random& random) {
  if (tree.operands().empty()) return tree;
  std::vector<Expr> parts(tree.operands().begin(), tree.operands().end());
  if (tree.kind() == syntax::Kind::power && !syntax::contains(parts[1], variable()) &&
      random.coin()) {
    parts[1] = odd_value(random);
  } else {
    Expr& part = parts[random.below(parts.size())];
    part = with_odd_exponent(part, random);
  }
  return syntax::rebuilt_with(tree, std::move(parts));
}

Expr with_other_exponents(const Expr& tree, Random& random) {
  if (tree.kind() == syntax::Kind::power) {
    const Expr shift = random.coin() ? Expr() : small_integer(random, 2);
    return syntax::power(tree.operands()[0], tree.operands()[1] + shift);
  }
  if (tree.kind() != syntax::Kind::product && tree.kind() != syntax::Kind::sum) return tree;
  std::vector<Expr> parts;
  for (const Expr& part : tree.operands()) parts.push_back(with_other_exponents(part, random));
  return tree.kind() == syntax::Kind::sum ? syntax::sum(parts) : syntax::product(parts);
}

Expr with_other_coefficients(const Expr& tree, Random& random) {
  if (tree.kind() == syntax::Kind::power) {
    return syntax::power(with_other_coefficients(tree.operands()[0], random), tree.operands()[1]);
  }
  if (tree.kind() != syntax::Kind::product && tree.kind() != syntax::Kind::sum) return tree;
  const bool is_sum = tree.kind() == syntax::Kind::sum;
  std::vector<Expr> parts;
  for (const Expr& part : tree.operands()) {
    const Expr factor = is_sum && random.coin() ? some_coefficient(random) : syntax::number(1);
    parts.push_back(factor * with_other_coefficients(part, random));
  }
  return is_sum ? syntax::sum(parts) : syntax::product(parts);
}

}  // namespace

Expr variation_of(const Expr& integrand, Random& random) {
  constexpr std::array changes{in_other_variable,    with_extra_factor,       with_numbers,
                               with_other_exponents, with_other_coefficients, with_odd_value,
                               with_odd_exponent};
  Expr result = integrand;
  try {
    for (std::size_t left = 1 + random.below(3); left > 0; --left) {
      result = changes.at(random.below(changes.size()))(result, random);
    }
  } catch (const syntax::Error&) {
    // The last change made a denominator zero; those before it stand.
  }
  return result;
}

}  // namespace primitiva::checker
