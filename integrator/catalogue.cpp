#include "integrator/catalogue.h"

#include <algorithm>

#include "integrator/engine/language/rule_set.h"

namespace primitiva::integrator {
namespace {

std::string joined(const std::vector<Clause>& conditions) {
  std::string text;
  for (const Clause& condition : conditions) {
    text += (text.empty() ? "" : ", ") + condition.text;
  }
  return text;
}

bool is_used(const std::string& name, const std::vector<syntax::Expr>& trees) {
  return std::ranges::any_of(trees, [symbol = syntax::symbol(name)](const syntax::Expr& tree) {
    return syntax::contains(tree, symbol);
  });
}

syntax::Expr with_cases(const Rule& rule) {
  std::vector<const Rule*> cases{&rule};
  std::ranges::copy_if(rule.variants, std::back_inserter(cases),
                       [&rule](const Rule* variant) { return variant->form == rule.form; });
  std::vector<syntax::Expr> pieces;
  for (const Rule* one : cases) {
    std::vector<syntax::Expr> conditions;
    for (const Clause& condition : one->in_case) {
      conditions.push_back(condition.tree);
    }
    const syntax::Expr all =
        conditions.size() == 1 ? conditions[0] : syntax::call("And", conditions);
    pieces.push_back(syntax::call("List", {one->gives->tree, all}));
  }
  return rule.in_case.empty() ? rule.gives->tree
                              : syntax::call("Piecewise", {syntax::call("List", pieces)});
}

RuleStatement statement_of(const Rule& rule) {
  RuleStatement statement{
      rule.name, rule.place, rule.derivation,    rule.source,       rule.form->tree,
      {},        {},         joined(rule.valid), joined(rule.when), rule.examples};
  std::vector<syntax::Expr> trees;
  if (rule.gives) {
    statement.gives = trees.emplace_back(with_cases(rule));
  }
  for (const std::vector<Clause>* conditions : {&rule.valid, &rule.when}) {
    for (const Clause& condition : *conditions) {
      trees.push_back(condition.tree);
    }
  }
  for (auto index = rule.definitions.rbegin(); index != rule.definitions.rend(); ++index) {
    const Definition& definition = rule.form->definitions[*index];
    if (is_used(definition.name, trees)) {
      trees.push_back(definition.value.tree);
      statement.definitions.insert(statement.definitions.begin(),
                                   definition.name + " = " + definition.value.text);
    }
  }
  return statement;
}

}  // namespace

const std::vector<RuleStatement>& catalogue() {
  static const std::vector<RuleStatement> statements = [] {
    std::vector<RuleStatement> result;
    for (const Rule& rule : RuleSet::built_in().rules()) {
      result.push_back(statement_of(rule));
    }
    return result;
  }();
  return statements;
}

}  // namespace primitiva::integrator
