#include "integrator/engine/language/symmetry.h"

#include <algorithm>

#include "integrator/engine/language/formula_compiler.h"
#include "syntax/rebuild.h"

namespace primitiva::integrator {
namespace {

bool is_circular(const FactorPattern& factor) {
  return factor.kernel && (factor.kernel->name == "Sin" || factor.kernel->name == "Cos");
}

}  // namespace

Symmetry::Symmetry(const Form& form, bool swaps, bool is_hyperbolic) {
  using syntax::Expr;
  using syntax::number;
  const PolynomialPattern& line =
      std::ranges::find_if(form.factors, is_circular)->kernel->arguments[0];
  if (line.size() != 2 || !line[0].slot || !line[1].slot) {
    throw RuleError("the angle of a form is written a + b*x, unless the form is `literal`");
  }
  const Expr offset = syntax::symbol(form.slots[*line[0].slot]);
  const Expr slope = syntax::symbol(form.slots[*line[1].slot]);
  const Expr angle = offset + slope * syntax::symbol("x");
  const Expr unit = is_hyperbolic ? syntax::symbol("I") : number(1);
  const Expr sine = unit * syntax::call(is_hyperbolic ? "Sinh" : "Sin", {angle});
  const Expr cosine = syntax::call(is_hyperbolic ? "Cosh" : "Cos", {angle});
  replacements_ = {
      {syntax::call("Sin", {angle}), swaps ? cosine : sine},
      {syntax::call("Cos", {angle}), swaps ? sine : cosine},
      {offset, swaps ? syntax::symbol("Pi") / number(2) - unit * offset : unit * offset},
      {slope, swaps ? -unit * slope : unit * slope}};
  name_ = std::string(is_hyperbolic ? "hyperbolic " : "") + (swaps ? "cofunction" : "twin");
  // Where a kernel becomes I*Sinh, its coefficients take the I.
  for (const FactorPattern& factor : form.factors) {
    if (!is_circular(factor) || (factor.kernel->name == "Cos") != swaps) {
      continue;
    }
    for (long k = 1; k < std::ssize(factor.polynomial); ++k) {
      if (const std::optional<std::size_t> slot = factor.polynomial[k].slot) {
        const Expr name = syntax::symbol(form.slots[*slot]);
        replacements_.emplace_back(name, name * syntax::power(unit, number(-k)));
      } else if (!factor.polynomial[k].number.is_zero() && is_hyperbolic) {
        if (factor.exponent.slot || !factor.exponent.number.is_integer()) {
          throw RuleError("a sine or cosine under this exponent needs a name as its coefficient");
        }
        constant_ = constant_ * syntax::power(unit, number(factor.exponent.number.to_count()));
      }
    }
  }
}

syntax::Expr Symmetry::apply(const syntax::Expr& tree) const {
  if (replacements_.empty()) {
    return tree;
  }
  for (const auto& [from, to] : replacements_) {
    if (tree == from) {
      return to;
    }
  }
  std::vector<syntax::Expr> operands;
  for (const syntax::Expr& operand : tree.operands()) {
    operands.push_back(apply(operand));
  }
  return operands.empty() ? tree : syntax::rebuilt_with(tree, std::move(operands));
}

std::vector<Symmetry> symmetries_of(const Form& form, bool with_hyperbolic) {
  std::vector<Symmetry> symmetries;
  if (std::ranges::any_of(form.factors, is_circular)) {
    symmetries.emplace_back(form, true, false);
    if (with_hyperbolic) {
      symmetries.emplace_back(form, false, true);
      symmetries.emplace_back(form, true, true);
    }
  }
  return symmetries;
}

}  // namespace primitiva::integrator
