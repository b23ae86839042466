#include "suites/generator/towers.h"

#include <map>

#include "suites/generator/derivative.h"
#include "suites/generator/one_fraction.h"
#include "suites/generator/probe.h"
#include "syntax/rebuild.h"

namespace primitiva::suites::generator {
namespace {

using syntax::Expr;
using syntax::Kind;
using syntax::number;

constexpr long tree_nodes = 15;
// A longer integrand fills a page of the report and tests nothing more.
constexpr std::size_t most_leaves = 1500;

using UnaryChoice = std::string_view (*)(Dice&);

std::string_view exp_log_function(Dice& dice) { return dice.one_of({"Log[u]", "E^u", "u^2"}); }

std::string_view elementary_function(Dice& dice) {
  switch (dice.between(0, 9)) {
    case 0:
      return dice.one_of({"Sqrt[u]", "Sqrt[u]", "Sqrt[u]", "u^(1/3)"});
    case 1:
    case 2:
    case 3:
      return dice.one_of(
          {"Sin[u]", "Sin[u]", "Cos[u]", "Cos[u]", "Tan[u]", "Cot[u]", "Sec[u]", "Csc[u]"});
    case 4:
      return dice.one_of({"Sinh[u]", "Cosh[u]", "Tanh[u]", "Coth[u]", "Sech[u]", "Csch[u]"});
    case 5:
      return dice.one_of({"ArcSin[u]", "ArcCos[u]", "ArcTan[u]", "ArcTan[u]", "ArcCot[u]",
                          "ArcSec[u]", "ArcCsc[u]", "ArcSinh[u]", "ArcCosh[u]", "ArcTanh[u]",
                          "ArcCoth[u]", "ArcSech[u]", "ArcCsch[u]"});
    default:
      return exp_log_function(dice);
  }
}

Expr applied(std::string_view formula, const Expr& argument) {
  return substitute(syntax::parse(formula), syntax::symbol("u"), argument);
}

// No system would leave Log[1] or E^Log[u] standing, and they would flatter an answer's size.
Expr evaluated(std::string_view formula, const Expr& argument) {
  const bool is_logarithm = argument.kind() == Kind::call && argument.name() == "Log";
  if (formula == "E^u" && is_logarithm) return argument.operands()[0];
  if (formula == "Log[u]" && argument == number(1)) return {};
  return applied(formula, argument);
}

Expr random_tree(long nodes, UnaryChoice unary, Dice& dice) {
  if (nodes == 1) return dice.percent(50) ? syntax::symbol("x") : number(dice.between(1, 5));
  const char operation = nodes == 2 ? 'f' : dice.one_of({'+', '-', '*', '/', 'f', 'f', 'f'});
  if (operation == 'f') {
    const std::string_view formula = unary(dice);
    return evaluated(formula, random_tree(nodes - 1, unary, dice));
  }
  const long left_nodes = dice.between(1, nodes - 2);
  const Expr left = random_tree(left_nodes, unary, dice);
  const Expr right = random_tree(nodes - 1 - left_nodes, unary, dice);
  if (operation == '+') return left + right;
  if (operation == '-') return left - right;
  return operation == '*' ? left * right : left / right;
}

using Identities = std::map<std::string, std::string_view>;

// One choice serves all calls of a function in a problem, so that terms still cancel.
Identities random_identities(Dice& dice) {
  static const std::map<std::string, std::vector<std::string_view>> choices = {
      {"Tan", {"Tan[u]", "Sin[u]/Cos[u]", "Sin[u]/Cos[u]", "Sin[2*u]/(1 + Cos[2*u])"}},
      {"Cot", {"Cot[u]", "Cos[u]/Sin[u]", "1/Tan[u]"}},
      {"Sec", {"Sec[u]", "1/Cos[u]", "1/Cos[u]"}},
      {"Csc", {"Csc[u]", "1/Sin[u]", "1/Sin[u]"}},
      {"Sinh", {"Sinh[u]", "(E^u - E^(-u))/2"}},
      {"Cosh", {"Cosh[u]", "(E^u + E^(-u))/2"}},
      {"Tanh", {"Tanh[u]", "Sinh[u]/Cosh[u]", "(E^(2*u) - 1)/(E^(2*u) + 1)"}},
      {"Coth", {"Coth[u]", "Cosh[u]/Sinh[u]", "(E^(2*u) + 1)/(E^(2*u) - 1)"}},
      {"Sech", {"Sech[u]", "1/Cosh[u]", "2/(E^u + E^(-u))"}},
      {"Csch", {"Csch[u]", "1/Sinh[u]", "2/(E^u - E^(-u))"}},
      {"Sin^2", {"Sin[u]^2", "1 - Cos[u]^2", "(1 - Cos[2*u])/2"}},
      {"Cos^2", {"Cos[u]^2", "1 - Sin[u]^2", "(1 + Cos[2*u])/2"}},
      {"Sec^2", {"Sec[u]^2", "1 + Tan[u]^2"}},
      {"Csc^2", {"Csc[u]^2", "1 + Cot[u]^2"}},
      {"Sinh^2", {"Sinh[u]^2", "Cosh[u]^2 - 1"}},
      {"Sech^2", {"Sech[u]^2", "1 - Tanh[u]^2"}}};
  Identities chosen;
  for (const auto& [name, forms] : choices) {
    chosen[name] = forms[dice.between(0, std::ssize(forms) - 1)];
  }
  return chosen;
}

Expr rewritten(const Expr& tree, const Identities& identities) {
  const bool is_square = tree.kind() == Kind::power && tree.operands()[1] == number(2);
  const Expr& head = is_square ? tree.operands()[0] : tree;
  if (head.kind() == Kind::call) {
    const auto found = identities.find(head.name() + (is_square ? "^2" : ""));
    if (found != identities.end()) {
      return applied(found->second, rewritten(head.operands()[0], identities));
    }
  }
  std::vector<Expr> operands;
  for (const Expr& operand : tree.operands()) operands.push_back(rewritten(operand, identities));
  return rebuilt_with(tree, std::move(operands));
}

// The second pass multiplies out the radicands that powers of roots leave behind.
Expr hidden(const Expr& slope, Dice& dice) {
  const Identities first = random_identities(dice);
  const Identities second = dice.percent(35) ? random_identities(dice) : Identities();
  return one_fraction(rewritten(one_fraction(rewritten(slope, first)), second));
}

template <typename Rewrite>
Candidate derived(UnaryChoice unary, Dice& dice, Rewrite rewrite) {
  try {
    const Expr tree = random_tree(tree_nodes, unary, dice);
    if (probe(tree) == Probed::undefined) return {};
    const Expr integrand = rewrite(derivative(tree, syntax::symbol("x")));
    if (written_size(integrand) > most_leaves || probe(integrand) != Probed::nonzero) {
      return {};
    }
    return {print(integrand), print(tree)};
  } catch (const syntax::Error&) {
    return {};
  }
}

}  // namespace

Candidate exp_log_integrand(Dice& dice) { return derived(exp_log_function, dice, one_fraction); }

Candidate elementary_integrand(Dice& dice) {
  return derived(elementary_function, dice, [&](const Expr& slope) { return hidden(slope, dice); });
}

}  // namespace primitiva::suites::generator
