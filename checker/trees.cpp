#include "checker/trees.h"

#include <algorithm>

#include "reports/text.h"

namespace primitiva::checker {
namespace {

using syntax::Kind;

void add_new(std::vector<Expr>& trees, const std::vector<Expr>& more) {
  for (const Expr& tree : more) {
    if (std::ranges::find(trees, tree) == trees.end()) trees.push_back(tree);
  }
}

}  // namespace

const Expr& variable() {
  static const Expr x = syntax::symbol("x");
  return x;
}

std::string text_of(const Expr& tree) { return syntax::print(tree, syntax::Format::infix); }

std::string excerpt_of(const Expr& tree) {
  constexpr std::size_t longest = 400;
  return reports::shorten(text_of(tree), longest);
}

bool is_call(const Expr& tree, std::string_view name) {
  return tree.kind() == Kind::call && tree.name() == name;
}

bool is_integer(const Expr& tree) {
  return tree.kind() == Kind::number && tree.value().get_den() == 1;
}

std::vector<Expr> parameters_of(const Expr& tree) {
  std::vector<Expr> symbols;
  if (tree.kind() == Kind::symbol && tree != variable() && tree.name() != "Pi" &&
      tree.name() != "E" && tree.name() != "I") {
    symbols.push_back(tree);
  }
  for (const Expr& operand : tree.operands()) add_new(symbols, parameters_of(operand));
  return symbols;
}

std::vector<Expr> factors_of(const Expr& tree) {
  if (tree.kind() == Kind::power) return factors_of(tree.operands()[0]);
  if (tree.kind() == Kind::number && tree.value() != 0) return {};
  if (tree.kind() != Kind::product) return {tree};
  std::vector<Expr> factors;
  for (const Expr& operand : tree.operands()) add_new(factors, factors_of(operand));
  return factors;
}

std::optional<Line> as_line(const Expr& tree, const Expr& symbol) {
  if (tree == symbol) return Line{syntax::number(0), syntax::number(1)};
  if (!syntax::contains(tree, symbol)) return Line{tree, syntax::number(0)};
  const bool is_sum = tree.kind() == Kind::sum;
  if (!is_sum && tree.kind() != Kind::product) return std::nullopt;
  Line whole{syntax::number(is_sum ? 0 : 1), syntax::number(0)};
  for (const Expr& operand : tree.operands()) {
    const std::optional<Line> part = as_line(operand, symbol);
    if (!part || (!is_sum && whole.slope != Expr() && part->slope != Expr())) return std::nullopt;
    whole = is_sum ? Line{whole.offset + part->offset, whole.slope + part->slope}
                   : Line{whole.offset * part->offset,
                          whole.slope * part->offset + whole.offset * part->slope};
  }
  return whole;
}

}  // namespace primitiva::checker
