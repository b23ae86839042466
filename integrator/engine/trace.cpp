#include "integrator/engine/trace.h"

#include <algorithm>
#include <set>

#include "integrator/algebra/kernels/derivative.h"
#include "integrator/algebra/terms/power.h"

namespace primitiva::integrator {
namespace {

using syntax::Expr;

void collect_rules(const Derivation& derivation, std::set<const Derivation*>& seen,
                   std::vector<const Rule*>& rules) {
  if (!seen.insert(&derivation).second) {
    return;
  }
  if (derivation.rule != nullptr && std::ranges::find(rules, derivation.rule) == rules.end()) {
    rules.push_back(derivation.rule);
  }
  for (const Derivation* part : derivation.parts) {
    collect_rules(*part, seen, rules);
  }
}

// An integral that is still open, seen from the variable of the whole problem.
struct Open {
  const Derivation* derivation;
  const Integrand* integrand;
  Sum multiplier;
  /// Outermost first.
  std::vector<const Substitution*> substitutions;
};

class Replay {
 public:
  Replay(const Expr& variable, const Expr& inner_variable)
      : variable_(variable),
        inner_variable_(inner_variable),
        outer_(variable.name()),
        inner_(inner_variable.name()) {}

  std::vector<Step> run(const Derivation& root);

 private:
  void expand(const Open& open);
  Expr show(const Open& open);

  Expr variable_;
  Expr inner_variable_;
  Writer outer_;
  Writer inner_;
  Sum done_;
  std::vector<Open> open_;
};

Sum undo_all(Sum value, const std::vector<const Substitution*>& substitutions) {
  for (auto substitution = substitutions.rbegin(); substitution != substitutions.rend();
       ++substitution) {
    value = (*substitution)->undo(value);
  }
  return value;
}

void Replay::expand(const Open& open) {
  const Rewrite& rewrite = open.derivation->rewrite;
  done_ += open.multiplier * undo_all(rewrite.done(), open.substitutions);
  for (std::size_t i = rewrite.pending().size(); i-- > 0;) {
    const Pending& pending = rewrite.pending()[i];
    Open part{open.derivation->parts[i], &pending.integrand,
              open.multiplier * undo_all(pending.multiplier, open.substitutions),
              open.substitutions};
    if (pending.substitution) {
      part.substitutions.push_back(pending.substitution.get());
    }
    const auto same = std::ranges::find_if(open_, [&](const Open& other) {
      return other.derivation == part.derivation && other.substitutions == part.substitutions;
    });
    if (same == open_.end()) {
      open_.push_back(std::move(part));
    } else {
      same->multiplier += part.multiplier;
    }
  }
}

// A formal power is shown as the principal one times the piecewise constant between them.
// Where one stands inside another base, or a placeholder is in use, the integral is shown in the
// variable of the problem.
Expr Replay::show(const Open& open) {
  const Sum value = undo_all(Term(variable_base(), 1), open.substitutions);
  if (std::ranges::any_of(open.substitutions, &Substitution::has_parameter) ||
      std::ranges::any_of(open.integrand->factors, [](const Factor& factor) {
        return factor.base->holds_formal && !factor.base->formal;
      })) {
    const Sum outer =
        undo_all(as_term(*open.integrand), open.substitutions) * slope_of(value).value();
    return to_tree(outer_.write_plainly(open.multiplier)) *
           syntax::call("Int", {to_tree(outer_.write_plainly(outer)), variable_});
  }
  Term principal = as_term(open.integrand->polynomial);
  for (const auto& [base, exponent] : open.integrand->factors) {
    principal.multiply(base->formal ? BaseTable::current().multiple(base, 1) : base, exponent);
  }
  const Sum multiplier =
      open.multiplier * undo_all(as_term(*open.integrand) / principal, open.substitutions);
  if (value == Term(variable_base(), 1)) {
    return to_tree(outer_.write_plainly(multiplier)) *
           syntax::call("Int", {to_tree(outer_.write_plainly(principal)), variable_});
  }
  const Expr integral =
      syntax::call("Int", {to_tree(inner_.write_plainly(principal)), inner_variable_});
  return to_tree(outer_.write_plainly(multiplier)) *
         syntax::call("Subst", {integral, inner_variable_, to_tree(outer_.write_plainly(value))});
}

std::vector<Step> Replay::run(const Derivation& root) {
  std::vector<Step> steps;
  expand({&root, nullptr, Scalar(1), {}});
  while (!open_.empty()) {
    const Open next = std::move(open_.back());
    open_.pop_back();
    expand(next);
    std::vector<Expr> terms;
    for (const Term& term : done_.terms()) {
      terms.push_back(to_tree(outer_.write_plainly(term)));
    }
    for (const Open& open : open_) {
      terms.push_back(show(open));
    }
    steps.push_back({next.derivation->rule->name, syntax::sum(std::move(terms))});
  }
  return steps;
}

}  // namespace

std::vector<std::string> rules_used(const Derivation& derivation) {
  std::set<const Derivation*> seen;
  std::vector<const Rule*> rules;
  collect_rules(derivation, seen, rules);
  std::vector<std::string> names;
  names.reserve(rules.size());
  for (const Rule* rule : rules) {
    names.push_back(rule->name);
  }
  return names;
}

std::vector<Step> steps_of(const Derivation& derivation, const Expr& variable,
                           const Expr& inner_variable) {
  return Replay(variable, inner_variable).run(derivation);
}

Expr state_after(const Rewrite& whole, const Rule& rule, Rewrite rewrite, const Expr& variable,
                 const Expr& inner_variable) {
  std::deque<Derivation> open(rewrite.pending().size());
  Derivation step;
  step.rule = &rule;
  step.rewrite = std::move(rewrite);
  for (Derivation& part : open) {
    part.rule = &rule;
    step.parts.push_back(&part);
  }
  Derivation root;
  root.rewrite = whole;
  root.parts = {&step};
  return steps_of(root, variable, inner_variable).front().state;
}

}  // namespace primitiva::integrator
