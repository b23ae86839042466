// Visits the factors that stand inside bases.
#pragma once

#include <algorithm>
#include <vector>

#include "integrator/algebra/terms/base.h"

namespace primitiva::integrator {

/// Calls `visit` on each factor one level down: in the terms of a sum, or in the arguments.
template <class Visit>
void for_each_part(const Base* base, const Visit& visit) {
  const auto visit_terms = [&visit](const Sum& sum) {
    for (const Term& term : sum.terms()) {
      std::ranges::for_each(term.factors(), visit);
    }
  };
  switch (base->type()) {
    case Base::Type::product:
      std::ranges::for_each(base->product().factors(), visit);
      break;
    case Base::Type::sum:
      visit_terms(base->sum());
      break;
    case Base::Type::call:
      std::ranges::for_each(base->call().arguments, visit_terms);
      break;
    case Base::Type::exponential:
      visit_terms(base->exponential().radix);
      std::ranges::for_each(base->exponential().argument.factors(), visit);
      break;
    default:
      break;
  }
}

/// Calls `visit` on the factor and on all inside it that have the variable. It goes into a base
/// only where `visit` returns true.
template <class Visit>
void walk(const Factor& factor, const Visit& visit) {
  if (factor.base->has_variable && visit(factor)) {
    for_each_part(factor.base, [&visit](const Factor& part) { walk(part, visit); });
  }
}

/// The kernels that stand inside no other, each once.
inline std::vector<const Base*> outer_kernels(const Factors& factors) {
  std::vector<const Base*> kernels;
  for (const Factor& factor : factors) {
    walk(factor, [&kernels](const Factor& part) {
      if (is_kernel(part.base) && std::ranges::find(kernels, part.base) == kernels.end()) {
        kernels.push_back(part.base);
      }
      return !is_kernel(part.base) && !is_algebraic(part.base);
    });
  }
  return kernels;
}

}  // namespace primitiva::integrator
