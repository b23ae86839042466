// Reads the `form` and `family` lines of rule files.
#include <algorithm>
#include <cctype>
#include <limits>
#include <map>
#include <sstream>

#include "integrator/engine/formula_compiler.h"

namespace primitiva::integrator {
namespace {

using syntax::Expr;
using syntax::Kind;

using Renaming = std::map<std::string, std::string>;

bool is_variable(const Expr& tree) { return tree.kind() == Kind::symbol && tree.name() == "x"; }

bool unify(const Expr& pattern, const Expr& tree, Renaming& renaming);

bool unify_in_any_order(std::span<const Expr> patterns, std::vector<Expr> trees,
                        Renaming& renaming) {
  for (const Expr& pattern : patterns) {
    const auto match = std::ranges::find_if(trees, [&](const Expr& tree) {
      Renaming trial = renaming;
      return unify(pattern, tree, trial);
    });
    if (match == trees.end()) {
      return false;
    }
    unify(pattern, *match, renaming);
    trees.erase(match);
  }
  return true;
}

// Whether the tree is the pattern with its coefficients renamed.
bool unify(const Expr& pattern, const Expr& tree, Renaming& renaming) {
  if (pattern.kind() != tree.kind() || pattern.operands().size() != tree.operands().size()) {
    return false;
  }
  if (pattern.kind() == Kind::symbol && !is_variable(pattern) && !is_variable(tree)) {
    renaming[pattern.name()] = tree.name();
    return true;
  }
  if (pattern.operands().empty()) {
    return pattern == tree;
  }
  if (pattern.kind() == Kind::sum || pattern.kind() == Kind::product) {
    return unify_in_any_order(pattern.operands(), {tree.operands().begin(), tree.operands().end()},
                              renaming);
  }
  return (pattern.kind() != Kind::call || pattern.name() == tree.name()) &&
         std::ranges::equal(pattern.operands(), tree.operands(),
                            [&](const Expr& a, const Expr& b) { return unify(a, b, renaming); });
}

void add_slot(Form& form, Slot slot) {
  require_free_name(slot.name, form, {});
  form.slots.push_back(std::move(slot));
}

const std::vector<Expr>& kind_patterns() {
  static const std::vector<Expr> patterns = [] {
    std::vector<Expr> trees;
    for (const FactorKind& kind : factor_kinds()) {
      trees.push_back(kind.pattern.empty() ? Expr() : syntax::parse(kind.pattern));
    }
    return trees;
  }();
  return patterns;
}

void add_factor(Form& form, const Expr& factor) {
  const bool has_exponent =
      factor.kind() == Kind::power && !syntax::contains(factor.operands()[1], syntax::symbol("x"));
  FactorPattern pattern;
  pattern.base = has_exponent ? factor.operands()[0] : factor;
  Renaming renaming;
  const auto fits = [&](const Expr& tree) {
    renaming.clear();
    return tree.kind() != Kind::number && unify(tree, pattern.base, renaming);
  };
  const auto kind = std::ranges::find_if(kind_patterns(), fits);
  if (kind == kind_patterns().end()) {
    throw RuleError("no kind of factor is written " +
                    syntax::print(pattern.base, syntax::Format::infix));
  }
  const bool is_polynomial =
      std::isupper(static_cast<unsigned char>(renaming.begin()->second[0])) != 0;
  if (is_polynomial &&
      (has_exponent || factor.kind() != Kind::sum || form.polynomial_degree != 0)) {
    throw RuleError("capital letters name the one polynomial, which takes no exponent");
  }
  const auto index = is_polynomial ? std::nullopt : std::optional(form.factors.size());
  for (const auto& [role, name] : renaming) {
    add_slot(form, {name, index, role[0] - 'a'});
  }
  if (is_polynomial) {
    form.polynomial_degree = std::ssize(renaming) - 1;
    return;
  }
  const Expr exponent = has_exponent ? factor.operands()[1] : syntax::number(1);
  if (exponent.kind() == Kind::symbol) {
    add_slot(form, {exponent.name(), index, Slot::exponent});
  } else if (exponent.kind() == Kind::number) {
    pattern.exponent = rule_number(exponent.value());
  } else {
    throw RuleError("an exponent in a form is a name or a number");
  }
  pattern.kind = static_cast<std::size_t>(kind - kind_patterns().begin());
  CountRange& range = form.counts[pattern.kind];
  range.least = ++range.most;
  form.factors.push_back(std::move(pattern));
}

}  // namespace

Form compile_form(std::string_view text) {
  Form form;
  form.text = text;
  form.tree = syntax::parse(text);
  for (const Expr& factor : form.tree.kind() == Kind::product
                                ? form.tree.operands()
                                : std::span<const Expr>(&form.tree, 1)) {
    add_factor(form, factor);
  }
  if (form.factors.size() > max_form_factors) {
    throw RuleError("a form may have at most " + std::to_string(max_form_factors) + " factors");
  }
  return form;
}

Form compile_family(std::string_view text) {
  Form form;
  form.text = text;
  form.is_family = true;
  std::vector<Expr> names;
  std::istringstream words(form.text);
  for (std::string word; words >> word;) {
    const char mark = word.back();
    const bool marked = mark == '*' || mark == '+' || mark == '?';
    const std::string name = marked ? word.substr(0, word.size() - 1) : word;
    const CountRange range{static_cast<int>(!marked || mark == '+'),
                           !marked || mark == '?' ? 1 : std::numeric_limits<int>::max()};
    const auto kind = std::ranges::find(factor_kinds(), name, &FactorKind::name);
    if (kind != factor_kinds().end()) {
      form.counts[static_cast<std::size_t>(kind - factor_kinds().begin())] = range;
    } else if (word == "any*" && names.empty()) {
      form.counts.fill(range);
    } else {
      throw RuleError("there is no kind of factor called " + name);
    }
    names.push_back(syntax::symbol(name));
  }
  const Expr polynomial = syntax::call("P", {syntax::symbol("x")});
  form.tree = names.empty() ? polynomial : polynomial * syntax::call("Powers", std::move(names));
  return form;
}

}  // namespace primitiva::integrator
