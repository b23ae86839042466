#include "integrator/algebra/terms/from_tree.h"

#include <algorithm>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/exponential.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"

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
      return factor.base->is(Base::Type::sum) && factor.exponent.is_one();
    });
    const Term scaled = varying * to_scalar(term.constant_part());
    if (inner == varying.factors().end()) {
      plain.add(scaled);
    } else {
      plain.add(inner->base->sum(), scaled * Term(inner->base, -1));
    }
  }
  return as_term(plain);
}

Term read_term(const Expr& tree, const Names& names);

Term read_symbol(const std::string& name, const Names& names) {
  for (const auto& [bound, value] : names) {
    if (bound == name) {
      return to_term(*value);
    }
  }
  if (name == "GoldenRatio") {
    return to_scalar(power(Scalar(5), Rational(1, 2))) / 2 + Rational(1, 2);
  }
  if (name == "Degree") {
    return Constants::current().symbol("Pi") / 180;
  }
  return name == "I" ? imaginary_unit() : Term(Constants::current().symbol(name));
}

Term read_power(const Expr& tree, const Names& names) {
  const Sum exponent = from_tree(tree.operands()[1], names);
  const Term base = read_term(tree.operands()[0], names);
  if (exponent.has_variable() || is_natural(base)) {
    return exponential(base, exponent);
  }
  const Scalar value = to_scalar(exponent);
  const bool scaled = !value.is_integer() && base.has_variable();
  return power(scaled ? base.variable_part() * to_scalar(base.constant_part()) : base, value);
}

Term read_term(const Expr& tree, const Names& names) {
  switch (tree.kind()) {
    case Kind::number:
      return Scalar(Rational(tree.value()));
    case Kind::symbol:
      return read_symbol(tree.name(), names);
    case Kind::sum:
      return to_term(from_tree(tree, names));
    case Kind::power:
      return read_power(tree, names);
    case Kind::product: {
      Term result;
      for (const Expr& operand : tree.operands()) {
        result *= read_term(operand, names);
      }
      return result;
    }
    case Kind::call:
      break;
  }
  std::vector<Sum> arguments;
  for (const Expr& operand : tree.operands()) {
    Sum argument = from_tree(operand, names);
    arguments.push_back(argument.has_variable() ? to_term(argument) : std::move(argument));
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

Sum from_tree(const Expr& tree, const Names& names) {
  if (tree.kind() != Kind::sum) {
    return read_term(tree, names);
  }
  Sum result;
  for (const Expr& operand : tree.operands()) {
    result.add(read_term(operand, names));
  }
  return result;
}

Sum from_tree(const Expr& tree, const Expr& variable) {
  const Sum value = Term(variable_base(), 1);
  return from_tree(tree, Names{{variable.name(), &value}});
}

}  // namespace primitiva::integrator
