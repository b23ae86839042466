#include "integrator/engine/derivation.h"

#include <algorithm>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/derivative.h"
#include "integrator/algebra/terms/traversal.h"

namespace primitiva::integrator {
namespace {

bool has_new_function(const Term& term, const std::vector<const Base*>& known) {
  return families_of(term).any_of(primitive_families) &&
         std::ranges::any_of(outer_kernels(term.factors()), [&](const Base* kernel) {
           return kernel->families.any_of(primitive_families) &&
                  std::ranges::find(known, kernel) == known.end();
         });
}

Reduced in_outer_variable(const Reduced& inner, const Substitution& substitution) {
  const Sum rest = substitution.undo(inner.rest);
  const bool needs_slope = substitution.value() && !rest.is_zero();
  return {substitution.undo(inner.done),
          needs_slope ? rest * slope_of(*substitution.value()).value() : rest};
}

Reduced find_reduced_form(Derivation& derivation, const Term& integrand) {
  const std::vector<const Base*> known = outer_kernels(integrand.factors());
  const auto is_new = [&known](const Term& term) { return has_new_function(term, known); };
  const auto is_unsplittable = [&](const Term& term) {
    return is_new(term) && argument_of_logarithm(term) == nullptr;
  };
  const Rewrite& rewrite = derivation.rewrite;
  if (std::ranges::any_of(rewrite.done().terms(), is_unsplittable)) {
    return {{}, integrand};
  }
  Reduced result;
  for (const Term& term : rewrite.done().terms()) {
    const std::optional<Sum> slope = is_new(term) ? derivative_of(term) : std::nullopt;
    (slope ? result.rest : result.done) += slope.value_or(term);
  }
  for (std::size_t i = 0; i < derivation.parts.size(); ++i) {
    const auto& [multiplier, inner, substitution] = rewrite.pending()[i];
    const Reduced& part = reduced_form(*derivation.parts[i], as_term(inner));
    const Reduced outer = substitution ? in_outer_variable(part, *substitution) : part;
    result.done += outer.done * multiplier;
    result.rest += outer.rest * multiplier;
  }
  // A substitution can bring a function that its integral does not.
  if (std::ranges::any_of(result.done.terms(), is_new)) {
    return {{}, integrand};
  }
  return result;
}

}  // namespace

const Reduced& reduced_form(Derivation& derivation, const Term& integrand) {
  if (!derivation.reduced) {
    const std::vector<const Base*> known = outer_kernels(integrand.factors());
    const bool is_plain =
        std::ranges::none_of(derivation.antiderivative.terms(),
                             [&known](const Term& term) { return has_new_function(term, known); });
    derivation.reduced = is_plain ? Reduced{derivation.antiderivative, {}}
                                  : find_reduced_form(derivation, integrand);
  }
  return *derivation.reduced;
}

}  // namespace primitiva::integrator
