#include "suites/generator/derivative.h"

#include <map>

namespace primitiva::suites::generator {
namespace {

using syntax::Expr;
using syntax::Kind;
using syntax::number;

Expr outer_derivative(const Expr& call) {
  static const std::map<std::string, std::string_view> formulas = {
      {"Log", "1/u"},
      {"Sin", "Cos[u]"},
      {"Cos", "-Sin[u]"},
      {"Tan", "Sec[u]^2"},
      {"Cot", "-Csc[u]^2"},
      {"Sec", "Sec[u]*Tan[u]"},
      {"Csc", "-Csc[u]*Cot[u]"},
      {"Sinh", "Cosh[u]"},
      {"Cosh", "Sinh[u]"},
      {"Tanh", "Sech[u]^2"},
      {"Coth", "-Csch[u]^2"},
      {"Sech", "-Sech[u]*Tanh[u]"},
      {"Csch", "-Csch[u]*Coth[u]"},
      {"ArcSin", "1/Sqrt[1 - u^2]"},
      {"ArcCos", "-1/Sqrt[1 - u^2]"},
      {"ArcTan", "1/(1 + u^2)"},
      {"ArcCot", "-1/(1 + u^2)"},
      {"ArcSec", "1/(u^2*Sqrt[1 - 1/u^2])"},
      {"ArcCsc", "-1/(u^2*Sqrt[1 - 1/u^2])"},
      {"ArcSinh", "1/Sqrt[1 + u^2]"},
      {"ArcCosh", "1/(Sqrt[u - 1]*Sqrt[u + 1])"},
      {"ArcTanh", "1/(1 - u^2)"},
      {"ArcCoth", "1/(1 - u^2)"},
      {"ArcSech", "-1/(u^2*Sqrt[1/u - 1]*Sqrt[1/u + 1])"},
      {"ArcCsch", "-1/(u^2*Sqrt[1 + 1/u^2])"}};
  const auto found = formulas.find(call.name());
  if (found == formulas.end() || call.operands().size() != 1) {
    throw syntax::Error("the generator cannot differentiate " + call.name());
  }
  return substitute(syntax::parse(found->second), syntax::symbol("u"), call.operands()[0]);
}

Expr power_derivative(const Expr& tree, const Expr& variable) {
  const Expr& base = tree.operands()[0];
  const Expr& exponent = tree.operands()[1];
  const Expr by_base = exponent * power(base, exponent - number(1)) * derivative(base, variable);
  const Expr logarithm = base == syntax::symbol("E") ? number(1) : syntax::call("Log", {base});
  return by_base + tree * logarithm * derivative(exponent, variable);
}

}  // namespace

Expr derivative(const Expr& tree, const Expr& variable) {
  if (!contains(tree, variable)) return {};
  if (tree == variable) return number(1);
  if (tree.kind() == Kind::power) return power_derivative(tree, variable);
  const std::span<const Expr> operands = tree.operands();
  if (tree.kind() == Kind::call) return outer_derivative(tree) * derivative(operands[0], variable);
  std::vector<Expr> terms;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    std::vector<Expr> factors(operands.begin(), operands.end());
    factors[i] = derivative(operands[i], variable);
    terms.push_back(tree.kind() == Kind::sum ? factors[i] : syntax::product(std::move(factors)));
  }
  return syntax::sum(std::move(terms));
}

}  // namespace primitiva::suites::generator
