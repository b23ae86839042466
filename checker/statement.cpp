#include "checker/statement.h"

#include <algorithm>
#include <array>

#include "integrator/engine/language/vocabulary.h"
#include "reports/text.h"

namespace primitiva::checker {
namespace {

using integrator::Form;
using integrator::Formula;
using syntax::number;
using Op = Formula::Op;

Expr number_of(const integrator::Rational& value) {
  return number(value.small_numerator()) / number(value.small_denominator());
}

// Exp(2*Pi*I*turns), in a form that is exactly real wherever it can be.
Expr rotation(const Expr& turns) { return syntax::power(number(-1), number(2) * turns); }

Expr value_of(const Form& form, const integrator::ValuePattern& pattern) {
  return pattern.slot ? syntax::symbol(form.slots[*pattern.slot]) : number_of(pattern.number);
}

std::vector<Expr> coefficients_of(const Form& form, const integrator::PolynomialPattern& pattern) {
  std::vector<Expr> coefficients;
  for (const integrator::ValuePattern& value : pattern)
    coefficients.push_back(value_of(form, value));
  return coefficients;
}

// The printer would give a name that it does not know square brackets.
std::string helper_text(const Expr& call) {
  std::vector<std::string> arguments;
  for (const Expr& argument : call.operands()) arguments.push_back(text_of(argument));
  return call.name() + "(" + reports::join(arguments, ", ") + ")";
}

class Translator {
 public:
  Translator(const Form& form, const Picks& picks, Statement& statement)
      : form_(form), picks_(picks), statement_(statement) {}

  Expr integrand();
  Expr tree(const Formula& formula, const Expr& of = variable());

 private:
  template <class Words>
  std::size_t pick(const Expr& subject, std::size_t options, Words words);
  std::size_t branch(std::size_t factor);
  Expr base_power(std::size_t factor, const Expr& exponent);
  Expr root(const Expr& call, const Expr& degree);
  Expr below(const Expr& quotient);
  Expr helper(const Formula& formula, const std::vector<Expr>& arguments);
  Expr function(const std::string& name, const std::vector<Expr>& arguments);
  Expr integral(const Formula& formula);
  Expr either(const Formula& formula, const Expr& of);
  void note_leading(const integrator::PolynomialPattern& pattern);

  const Form& form_;
  const Picks& picks_;
  Statement& statement_;
};

template <class Words>
std::size_t Translator::pick(const Expr& subject, std::size_t options, Words words) {
  std::vector<Choice>& choices = statement_.choices;
  const auto index = static_cast<std::size_t>(
      std::ranges::find(choices, subject, &Choice::subject) - choices.begin());
  const std::size_t option = index < picks_.size() ? picks_[index] % options : 0;
  if (index == choices.size()) {
    choices.push_back({subject, options, option == 0 ? "" : words(option)});
  }
  return option;
}

std::size_t Translator::branch(std::size_t factor) {
  constexpr std::size_t branches = 4;
  const Expr& base = form_.factors[factor].base;
  // Only a polynomial can be formal.
  if (form_.factors[factor].kernel) return 0;
  return pick(base, branches, [&](std::size_t turns) {
    return "the powers of " + text_of(base) + " on branch " + std::to_string(turns);
  });
}

Expr Translator::base_power(std::size_t factor, const Expr& exponent) {
  const Expr principal = syntax::power(form_.factors[factor].base, exponent);
  if (is_integer(exponent)) return principal;
  return principal * rotation(number(static_cast<long>(branch(factor))) * exponent);
}

Expr Translator::root(const Expr& call, const Expr& degree) {
  const std::size_t options = is_integer(degree) ? degree.value().get_num().get_ui() : 2;
  const Expr exponent = number(1) / degree;
  const auto turn = [&](std::size_t option) {
    return rotation(number(static_cast<long>(option)) * exponent);
  };
  const auto words = [&](std::size_t option) {
    return helper_text(call) + " as " + text_of(turn(option)) + " times the principal root";
  };
  return syntax::power(call.operands()[0], exponent) * turn(pick(call, options, words));
}

Expr Translator::below(const Expr& quotient) {
  static const std::array values{number(1), number(-2), syntax::parse("3 + 2*I")};
  const Expr call = syntax::call("Below", {quotient});
  return values.at(pick(call, values.size(), [&](std::size_t option) {
    return helper_text(call) + " as " + text_of(values.at(option));
  }));
}

Expr Translator::helper(const Formula& formula, const std::vector<Expr>& arguments) {
  const std::string_view name = formula.helper->name;
  const Expr call = syntax::call(name, arguments);
  if (name == "Root") return root(call, arguments[1]);
  if (name == "SquareRoot") return root(call, number(2));
  if (name == "RealCubeRoot") return root(call, number(3));
  if (name == "Above") return arguments[0] * below(arguments[0]);
  if (name == "Below") return below(arguments[0]);
  if (name == "plain") return number(branch(formula.operands[0].index) == 0 ? 1 : 0);
  if (name != "SignOf") return call;
  statement_.divisors.push_back(arguments[0]);
  const auto words = [&](std::size_t /*option*/) { return helper_text(call) + " as -1"; };
  return number(pick(call, 2, words) == 0 ? 1 : -1);
}

Expr Translator::function(const std::string& name, const std::vector<Expr>& arguments) {
  if (name == "Hypergeometric1F1" || name == "Hypergeometric2F1" || name == "AppellF1") {
    statement_.lower_parameters.push_back(arguments[arguments.size() - (name[0] == 'A' ? 3 : 2)]);
  }
  return syntax::call(name, arguments);
}

Expr Translator::integral(const Formula& formula) {
  const std::vector<Formula>& operands = formula.operands;
  if (operands.size() == 1) return syntax::call("Int", {tree(operands[0]), variable()});
  const Expr inner = syntax::symbol("t");
  const Expr integral = syntax::call("Int", {tree(operands[0], inner), inner});
  return syntax::call("Subst", {integral, inner, tree(operands[1])});
}

Expr Translator::either(const Formula& formula, const Expr& of) {
  const Expr first = tree(formula.operands[1], of);
  const Expr second = tree(formula.operands[2], of);
  const auto words = [&](std::size_t /*option*/) { return text_of(second) + " for Either"; };
  return pick(syntax::call("Either", {first, second}), 2, words) == 0 ? first : second;
}

Expr Translator::tree(const Formula& formula, const Expr& of) {
  if (formula.op == Op::either) return either(formula, of);
  if (formula.op == Op::integral) return integral(formula);
  std::vector<Expr> operands;
  for (const Formula& operand : formula.operands) operands.push_back(tree(operand, of));
  switch (formula.op) {
    case Op::number:
      return number_of(formula.number);
    case Op::constant:
      return syntax::symbol(formula.name);
    case Op::slot:
      return syntax::symbol(form_.slots[formula.index]);
    case Op::definition:
      return tree(form_.definitions[formula.index].value.formula);
    case Op::measure:
      return syntax::symbol(formula.measure->name);
    case Op::variable:
      return of;
    case Op::base_power:
      return base_power(formula.index, operands[0]);
    case Op::sum:
      return syntax::sum(operands);
    case Op::product:
      return syntax::product(operands);
    case Op::power:
      if (operands[1].kind() != syntax::Kind::number || operands[1].value() < 0) {
        statement_.divisors.push_back(operands[0]);
      }
      return syntax::power(operands[0], operands[1]);
    case Op::exponential:
      return syntax::power(operands[0], operands[1]);
    case Op::helper:
      return helper(formula, operands);
    case Op::equal:
    case Op::unequal:
      return syntax::call(formula.op == Op::equal ? "Equal" : "Unequal", operands);
    case Op::less:
    case Op::less_equal:
      return syntax::call(formula.op == Op::less ? "Less" : "LessEqual", operands);
    case Op::all:
    case Op::any:
      return syntax::call(formula.op == Op::all ? "And" : "Or", operands);
    case Op::negation:
      return syntax::call("Not", operands);
    default:
      return function(formula.name, operands);
  }
}

void Translator::note_leading(const integrator::PolynomialPattern& pattern) {
  if (pattern.size() > 1 && pattern.back().slot) {
    statement_.leading.push_back(value_of(form_, pattern.back()));
    statement_.valid.push_back(syntax::call("Unequal", {statement_.leading.back(), Expr()}));
  }
}

Expr Translator::integrand() {
  Expr product = number(form_.polynomial.empty() ? 1 : 0);
  for (long degree = 0; const Expr& coefficient : coefficients_of(form_, form_.polynomial)) {
    product = product + coefficient * syntax::power(variable(), number(degree++));
  }
  for (std::size_t i = 0; i < form_.factors.size(); ++i) {
    const integrator::FactorPattern& factor = form_.factors[i];
    const Expr exponent = value_of(form_, factor.exponent);
    if (factor.exponent.slot) statement_.exponents.push_back(exponent);
    product = product * base_power(i, exponent);
    note_leading(factor.polynomial);
    if (!factor.kernel) {
      statement_.bases.push_back(coefficients_of(form_, factor.polynomial));
      continue;
    }
    for (const integrator::PolynomialPattern& argument : factor.kernel->arguments) {
      note_leading(argument);
    }
  }
  return product;
}

}  // namespace

Statement statement_of(const integrator::Rule& rule, const Picks& picks) {
  Statement statement;
  Translator translator(*rule.form, picks, statement);
  statement.integrand = translator.integrand();
  for (const auto* conditions : {&rule.in_case, &rule.valid}) {
    for (const integrator::Clause& condition : *conditions) {
      statement.valid.push_back(translator.tree(condition.formula));
    }
  }
  if (rule.gives) statement.gives = translator.tree(rule.gives->formula);
  // What `when` divides by or chooses is no part of the identity.
  Statement aside;
  for (const integrator::Clause& condition : rule.when) {
    statement.when.push_back(Translator(*rule.form, {}, aside).tree(condition.formula));
  }
  return statement;
}

}  // namespace primitiva::checker
