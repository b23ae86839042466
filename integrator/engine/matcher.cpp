#include "integrator/engine/matcher.h"

#include <algorithm>

#include "integrator/engine/unification.h"

namespace primitiva::integrator {

bool Matcher::accepts(const Rule& rule) {
  if (form_ != rule.form) {
    form_ = rule.form;
    bindings_.clear();
    find_bindings(*form_, integrand_, bindings_);
  }
  accepted_.clear();
  for (Binding& binding : bindings_) {
    const auto holds = [&binding](const Clause& condition) {
      return binding.holds(condition.formula);
    };
    const auto is_useful = [&](const Clause& condition) {
      return condition.follows_from_signature || holds(condition);
    };
    // `when` comes first, since it usually starts with the cheap tests of exponents.
    if (std::ranges::all_of(rule.in_case, holds) && std::ranges::all_of(rule.when, is_useful) &&
        std::ranges::all_of(rule.valid, holds)) {
      accepted_.push_back(&binding);
      if (rule.prefer.empty() && !rule.prefers_small) {
        break;
      }
    }
  }
  return !accepted_.empty();
}

std::vector<Rewrite> Matcher::apply(const Rule& rule) {
  if (!rule.gives) {
    std::vector<Rewrite> rewrites = rule.algorithm(integrand_);
    for (Rewrite& rewrite : rewrites) {
      accepted_[0]->note_assumptions(rule, rewrite);
    }
    return rewrites;
  }
  for (const Clause& condition : rule.prefer) {
    decltype(accepted_) preferred;
    if (accepted_.size() > 1) {
      std::ranges::copy_if(accepted_, std::back_inserter(preferred),
                           [&](Binding* binding) { return binding->holds(condition.formula); });
    }
    if (!preferred.empty()) {
      accepted_ = std::move(preferred);
    }
  }
  accepted_.resize(rule.prefers_small ? accepted_.size() : 1);
  std::vector<Rewrite> rewrites;
  for (Binding* binding : accepted_) {
    binding->note_assumptions(rule, rewrites.emplace_back(binding->rewrite(rule.gives->formula)));
  }
  return rewrites;
}

}  // namespace primitiva::integrator
