#include "integrator/engine/trace.h"

#include <algorithm>
#include <set>

#include "integrator/algebra/kernels/derivative.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/engine/explanation.h"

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

// The multiplier times the integral, which is in the variable of the problem unless it has a value.
struct Shown {
  Sum multiplier;
  Sum integrand;
  /// What the new variable stands for.
  std::optional<Sum> value;
};

class Replay {
 public:
  Replay(const Derivation& root, const Expr& variable, const Expr& inner_variable)
      : variable_(variable),
        inner_variable_(inner_variable),
        outer_(variable.name()),
        inner_(inner_variable.name()) {
    expand({&root, nullptr, Scalar(1), {}});
  }

  [[nodiscard]] bool is_finished() const { return open_.empty(); }
  /// Applies the next rule, and returns the integral that it took.
  Open advance();
  Expr state();
  std::string explain(const Open& taken);

 private:
  void expand(const Open& open);
  Expr tree_of(const Sum& value, bool is_inner) {
    return to_tree((is_inner ? inner_ : outer_).write_plainly(value));
  }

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

Sum new_variable_of(const Open& open) {
  return undo_all(Term(variable_base(), 1), open.substitutions);
}

// An integrand in the new variable as one in the variable of the problem.
Sum taken_back(const Sum& integrand, const Open& open) {
  return undo_all(integrand, open.substitutions) * slope_of(new_variable_of(open)).value();
}

// A substitution is shown only where its powers are the principal ones. Any other would need a
// piecewise constant that the problem does not have.
Shown shown(const Open& open) {
  const Term integrand = as_term(*open.integrand);
  const bool is_formal = std::ranges::any_of(open.integrand->factors, [](const Factor& factor) {
    return factor.base->holds_formal && !factor.base->formal;
  });
  if (!is_formal && std::ranges::none_of(open.substitutions, &Substitution::has_parameter)) {
    Term principal = as_term(open.integrand->polynomial);
    for (const auto& [base, exponent] : open.integrand->factors) {
      principal.multiply(base->formal ? BaseTable::current().multiple(base, 1) : base, exponent);
    }
    const Sum branch = undo_all(integrand / principal, open.substitutions);
    const Sum value = new_variable_of(open);
    if (!branch.has_variable()) {
      return {open.multiplier * branch, principal,
              value == Term(variable_base(), 1) ? std::nullopt : std::optional(value)};
    }
  }
  const Term outer = as_term(taken_back(integrand, open));
  return {open.multiplier * outer.constant_part(), outer.variable_part(), std::nullopt};
}

Open Replay::advance() {
  Open next = std::move(open_.back());
  open_.pop_back();
  expand(next);
  return next;
}

Expr Replay::state() {
  std::vector<Expr> terms;
  for (const Term& term : done_.terms()) {
    terms.push_back(tree_of(term, false));
  }
  for (const Open& open : open_) {
    const auto [multiplier, integrand, value] = shown(open);
    Expr integral = syntax::call(
        "Int", {tree_of(integrand, value.has_value()), value ? inner_variable_ : variable_});
    if (value) {
      integral = syntax::call("Subst", {integral, inner_variable_, tree_of(*value, false)});
    }
    terms.push_back(tree_of(multiplier, false) * integral);
  }
  return syntax::sum(std::move(terms));
}

std::string Replay::explain(const Open& taken) {
  const Shown before = shown(taken);
  const bool is_inner = before.value.has_value();
  // What was taken back lost its constant factor to the multiplier.
  const Term scale =
      is_inner ? Term()
               : as_term(before.integrand).constant_part() /
                     as_term(taken_back(as_term(*taken.integrand), taken)).constant_part();
  View view{taken.integrand, (is_inner ? inner_variable_ : variable_).name(), {}, {}, {}};
  view.of_factor = [&](const Sum& factor) {
    return tree_of(is_inner ? factor : undo_all(factor, taken.substitutions), is_inner);
  };
  view.of_integrand = [&](const Sum& integrand) {
    return tree_of(is_inner ? integrand : taken_back(integrand, taken) * scale, is_inner);
  };
  for (const Open& open : open_) {
    const bool is_part = std::ranges::count(taken.derivation->parts, open.derivation) > 0;
    const std::optional<Sum> value = is_part ? shown(open).value : std::nullopt;
    if (value && value != before.value) {
      view.substitution = inner_variable_.name() + " = " + print(tree_of(*value, false));
    }
  }
  return explanation_of(*taken.derivation, view);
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

void record_steps(const Derivation& derivation, const Expr& variable, const Expr& inner_variable,
                  Result& result) {
  Replay replay(derivation, variable, inner_variable);
  for (Expr before = replay.state(); !replay.is_finished();) {
    const Open taken = replay.advance();
    if (leaves_constant(*taken.derivation)) {
      replay.advance();
    }
    const Expr state = replay.is_finished() ? result.antiderivative.value() : replay.state();
    if (state != before) {
      result.steps.push_back({taken.derivation->rule->name, before = state});
      result.explanations.push_back(replay.explain(taken));
    }
  }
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
  Replay replay(root, variable, inner_variable);
  replay.advance();
  return replay.state();
}

}  // namespace primitiva::integrator
