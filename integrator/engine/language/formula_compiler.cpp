#include "integrator/engine/language/formula_compiler.h"

#include <algorithm>
#include <set>
#include <tuple>

#include "integrator/engine/language/vocabulary.h"
#include "syntax/functions.h"

namespace primitiva::integrator {
namespace {

using syntax::Expr;
using syntax::Kind;
using Op = Formula::Op;

Formula leaf(Op op, std::size_t index = 0, bool is_scalar = true) {
  Formula formula;
  formula.op = op;
  formula.index = index;
  formula.is_scalar = is_scalar;
  return formula;
}

Formula number(const mpq_class& value) {
  Formula formula;
  formula.number = rule_number(value);
  return formula;
}

Formula node(Op op, std::vector<Formula> operands) {
  Formula formula = leaf(op, 0, std::ranges::all_of(operands, &Formula::is_scalar));
  const auto integrals = std::ranges::count_if(operands, &Formula::has_integral);
  if (integrals > 0 && op != Op::sum && (op != Op::product || integrals > 1)) {
    throw RuleError("an integral may only be added, or multiplied by a piecewise constant");
  }
  formula.has_integral = integrals > 0;
  formula.operands = std::move(operands);
  return formula;
}

class Compiler {
 public:
  Compiler(const Form& form, const std::vector<std::size_t>& definitions, std::string variable)
      : form_(form), definitions_(definitions), variable_(std::move(variable)) {}

  [[nodiscard]] Formula compile(const Expr& tree) const;

 private:
  [[nodiscard]] std::vector<Formula> compile_operands(const Expr& tree) const;
  [[nodiscard]] std::optional<Formula> compile_base(const Expr& base, const Expr& exponent) const;
  [[nodiscard]] Formula compile_name(const std::string& name) const;
  [[nodiscard]] Formula compile_integral(const Expr& tree) const;
  [[nodiscard]] Formula compile_call(const Expr& tree) const;

  const Form& form_;
  const std::vector<std::size_t>& definitions_;
  std::string variable_;
};

// Each definition is visited once, or a chain of them that doubles would take for ever.
bool mentions_variable(const Formula& formula, const Form& form, std::set<std::size_t>& visited) {
  if (formula.is_scalar) {
    return false;
  }
  if (formula.op == Op::definition) {
    return visited.insert(formula.index).second &&
           mentions_variable(form.definitions[formula.index].value.formula, form, visited);
  }
  return formula.op == Op::variable || formula.op == Op::base_power ||
         std::ranges::any_of(formula.operands, [&](const Formula& operand) {
           return mentions_variable(operand, form, visited);
         });
}

bool mentions_variable(const Formula& formula, const Form& form) {
  std::set<std::size_t> visited;
  return mentions_variable(formula, form, visited);
}

bool is_degree_of_root(const Formula& formula) {
  return formula.op == Op::number && formula.number.is_integer() && formula.number.sign() > 0;
}

bool follows_from_signature(const Formula& formula) {
  if (formula.operands.empty()) {
    return formula.op == Op::number ||
           (formula.op == Op::measure && formula.measure->is_in_signature);
  }
  return formula.is_scalar && std::ranges::all_of(formula.operands, follows_from_signature);
}

std::vector<Formula> Compiler::compile_operands(const Expr& tree) const {
  std::vector<Formula> operands;
  operands.reserve(tree.operands().size());
  for (const Expr& operand : tree.operands()) {
    operands.push_back(compile(operand));
  }
  return operands;
}

std::optional<Formula> Compiler::compile_base(const Expr& base, const Expr& exponent) const {
  const auto factor = std::ranges::find(form_.factors, base, &FactorPattern::base);
  if (factor == form_.factors.end() || factor->kind == BaseKind::exponential || variable_ != "x") {
    return std::nullopt;
  }
  Formula formula = node(Op::base_power, {compile(exponent)});
  formula.index = static_cast<std::size_t>(factor - form_.factors.begin());
  formula.is_scalar = false;
  return formula;
}

Formula Compiler::compile_name(const std::string& name) const {
  if (name == variable_) {
    return leaf(Op::variable, 0, false);
  }
  if (const auto slot = std::ranges::find(form_.slots, name); slot != form_.slots.end()) {
    return leaf(Op::slot, static_cast<std::size_t>(slot - form_.slots.begin()));
  }
  for (const std::size_t index : definitions_) {
    const Definition& definition = form_.definitions[index];
    if (definition.name == name &&
        (variable_ == "x" || !mentions_variable(definition.value.formula, form_))) {
      return leaf(Op::definition, index, definition.value.formula.is_scalar);
    }
  }
  Formula formula = leaf(Op::constant, 0, false);
  formula.name = name;
  if (const auto measure = std::ranges::find(measures(), name, &Measure::name);
      measure != measures().end()) {
    formula = leaf(Op::measure);
    formula.measure = &*measure;
  } else if (name != "Pi" && name != "E" && name != "I" && name != "EulerGamma") {
    throw RuleError("the name " + name + " is not bound here");
  }
  return formula;
}

Formula Compiler::compile_integral(const Expr& tree) const {
  const std::span<const Expr> operands = tree.operands();
  const Expr inner = syntax::symbol("t");
  Formula formula;
  if (tree.name() == "Int" && operands.size() == 1) {
    formula = node(Op::integral, {compile(operands[0])});
  } else if (tree.name() == "Subst" && operands.size() == 3 && operands[1] == inner &&
             operands[0].kind() == Kind::call && operands[0].name() == "Int" &&
             operands[0].operands().size() == 2 && operands[0].operands()[1] == inner) {
    formula =
        node(Op::integral, {Compiler(form_, definitions_, "t").compile(operands[0].operands()[0]),
                            compile(operands[2])});
  } else {
    throw RuleError("an integral is written Int(f), or Subst(Int(g, t), t, u)");
  }
  formula.is_scalar = false;
  formula.has_integral = true;
  return formula;
}

Formula Compiler::compile_call(const Expr& tree) const {
  static constexpr std::array<std::tuple<std::string_view, Op, bool>, 9> conditions{
      {{"Equal", Op::equal, false},
       {"Unequal", Op::unequal, false},
       {"Less", Op::less, false},
       {"LessEqual", Op::less_equal, false},
       {"Greater", Op::less, true},
       {"GreaterEqual", Op::less_equal, true},
       {"And", Op::all, false},
       {"Or", Op::any, false},
       {"Not", Op::negation, false}}};
  const std::string& name = tree.name();
  if (name == "Int" || name == "Subst") {
    return compile_integral(tree);
  }
  Formula formula = node(Op::call, compile_operands(tree));
  for (const auto& [condition, op, reversed] : conditions) {
    if (name == condition) {
      if (op != Op::all && op != Op::any &&
          formula.operands.size() != (op == Op::negation ? 1 : 2)) {
        throw RuleError(name + " has the wrong number of arguments");
      }
      if (mentions_variable(formula, form_)) {
        throw RuleError("a condition may not hold the variable");
      }
      if (reversed) {
        std::ranges::reverse(formula.operands);
      }
      formula.op = op;
      formula.is_scalar = true;
      return formula;
    }
  }
  if (name == "Either" && formula.operands.size() == 3 && formula.operands[0].is_scalar) {
    formula.op = Op::either;
    formula.is_scalar = false;
    return formula;
  }
  const auto helper = std::ranges::find(helpers(), name, &Helper::name);
  if (helper == helpers().end()) {
    if (name != "List" && syntax::find_function(name, formula.operands.size()) == nullptr) {
      throw RuleError("there is no function or helper called " + name);
    }
    formula.name = name;
    formula.is_scalar = false;
    return formula;
  }
  if (formula.operands.size() != helper->arity) {
    throw RuleError(name + " takes " + std::to_string(helper->arity) + " arguments");
  }
  if (helper->of_base != nullptr ? formula.operands[0].op != Op::base_power
                                 : mentions_variable(formula, form_)) {
    throw RuleError(
        name + (helper->of_base != nullptr ? " takes a base of the form" : " takes constants"));
  }
  if (name == "Root" && !is_degree_of_root(formula.operands[1])) {
    throw RuleError("the degree of a Root is a positive integer");
  }
  formula.op = Op::helper;
  formula.helper = &*helper;
  formula.is_scalar = helper->term == nullptr;
  return formula;
}

Formula Compiler::compile(const Expr& tree) const {
  if (std::optional<Formula> base = compile_base(tree, syntax::number(1))) {
    return std::move(*base);
  }
  switch (tree.kind()) {
    case Kind::number:
      return number(tree.value());
    case Kind::symbol:
      return compile_name(tree.name());
    case Kind::sum:
    case Kind::product:
      return node(tree.kind() == Kind::sum ? Op::sum : Op::product, compile_operands(tree));
    case Kind::call:
      return compile_call(tree);
    case Kind::power:
      break;
  }
  std::optional<Formula> base = compile_base(tree.operands()[0], tree.operands()[1]);
  Formula formula = base ? std::move(*base) : node(Op::power, compile_operands(tree));
  const Formula& exponent = formula.operands.back();
  if (mentions_variable(exponent, form_)) {
    if (base) {
      throw RuleError("the exponent of a base of the form may not hold the variable");
    }
    formula.op = Op::exponential;
  } else if (tree.operands()[0] == syntax::symbol("E")) {
    formula.op = Op::exponential;
  }
  formula.is_scalar =
      formula.is_scalar && exponent.op == Op::number && exponent.number.is_integer();
  return formula;
}

}  // namespace

void require_free_name(const std::string& name, const Form& form,
                       const std::vector<std::size_t>& definitions) {
  const auto has_name = [&](std::size_t index) { return form.definitions[index].name == name; };
  if (name == "x" || name == "t" || name == "E" || name == "I" || name == "Pi" ||
      std::ranges::any_of(definitions, has_name) ||
      std::ranges::find(form.slots, name) != form.slots.end()) {
    throw RuleError("the name " + name + " is taken");
  }
}

Rational rule_number(const mpq_class& value) {
  constexpr long largest = 999'999'999;
  if (abs(value.get_num()) > largest || value.get_den() > largest) {
    throw RuleError("a number in a rule may have at most nine digits");
  }
  return {value.get_num().get_si(), value.get_den().get_si()};
}

Clause compile_clause(std::string_view text, const Form& form,
                      const std::vector<std::size_t>& definitions, bool is_antiderivative) {
  const Expr tree = syntax::parse(text);
  Clause clause{
      std::string(text),
      is_antiderivative ? form.symmetry.apply_to_integral(tree) : form.symmetry.apply(tree),
      {}};
  clause.formula = Compiler(form, definitions, "x").compile(clause.tree);
  clause.follows_from_signature = follows_from_signature(clause.formula);
  return clause;
}

}  // namespace primitiva::integrator
