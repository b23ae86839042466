#include "integrator/algebra/from_tree.h"

#include <algorithm>

#include "integrator/algebra/constants.h"
#include "integrator/algebra/function.h"
#include "integrator/algebra/power.h"

namespace primitiva::integrator {
namespace {

using syntax::Expr;
using syntax::Kind;

void collect_names(const Expr& tree, std::vector<std::string>& names) {
  if (tree.kind() == Kind::symbol && std::ranges::find(names, tree.name()) == names.end()) {
    names.push_back(tree.name());
  }
  for (const Expr& operand : tree.operands()) {
    collect_names(operand, names);
  }
}

// Radicals among the coefficients of a sum become scalars, and inner sums are flattened, so
// that it can be a polynomial or a binomial.
Term to_term(const Sum& value) {
  if (value.size() <= 1) {
    return as_term(value);
  }
  Sum plain;
  for (const Term& term : value.terms()) {
    const Term varying = term.variable_part();
    const auto inner = std::ranges::find_if(varying.factors(), [](const Factor& factor) {
      return factor.base->type == Base::Type::sum && factor.exponent.is_one();
    });
    const Term scaled = varying * to_scalar(term.constant_part());
    if (inner == varying.factors().end()) {
      plain.add(scaled);
    } else {
      plain.add(inner->base->value, scaled * Term(inner->base, -1));
    }
  }
  return as_term(plain);
}

Term read_term(const Expr& tree, const Expr& variable);

Term read_power(const Expr& tree, const Expr& variable) {
  const Sum exponent = from_tree(tree.operands()[1], variable);
  const Term base = read_term(tree.operands()[0], variable);
  if (exponent.has_variable()) {
    return apply_function("Power", {base, exponent});
  }
  const Scalar value = to_scalar(exponent);
  const bool scaled = !value.is_integer() && base.has_variable();
  return power(scaled ? base.variable_part() * to_scalar(base.constant_part()) : base, value);
}

Term read_term(const Expr& tree, const Expr& variable) {
  switch (tree.kind()) {
    case Kind::number:
      return Scalar(Rational(tree.value()));
    case Kind::symbol:
      if (tree == variable) {
        return {variable_base(), 1};
      }
      return tree.name() == "I" ? power(Scalar(-1), Rational(1, 2))
                                : Term(Constants::current().symbol(tree.name()));
    case Kind::sum:
      return to_term(from_tree(tree, variable));
    case Kind::power:
      return read_power(tree, variable);
    case Kind::product: {
      Term result;
      for (const Expr& operand : tree.operands()) {
        result *= read_term(operand, variable);
      }
      return result;
    }
    case Kind::call:
      break;
  }
  std::vector<Sum> arguments;
  for (const Expr& operand : tree.operands()) {
    arguments.push_back(from_tree(operand, variable));
  }
  return apply_function(tree.name(), std::move(arguments));
}

}  // namespace

std::vector<std::string> parameter_names(const Expr& tree, const Expr& variable) {
  std::vector<std::string> names;
  collect_names(tree, names);
  std::erase(names, variable.name());
  std::erase(names, "I");
  std::ranges::sort(names);
  return names;
}

Sum from_tree(const Expr& tree, const Expr& variable) {
  if (tree.kind() != Kind::sum) {
    return read_term(tree, variable);
  }
  Sum result;
  for (const Expr& operand : tree.operands()) {
    result.add(read_term(operand, variable));
  }
  return result;
}

}  // namespace primitiva::integrator
