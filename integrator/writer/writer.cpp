#include "integrator/writer/writer.h"

#include <algorithm>

#include "integrator/writer/logarithms.h"
#include "integrator/writer/unwinding.h"

namespace primitiva::integrator {

Monomial Writer::write(const Sum& antiderivative) {
  Sum algebraic = join_logarithms(without_spurious_jumps(antiderivative), speller_);
  std::vector<Monomial> terms = periodic_shaper_.take_terms(algebraic);
  std::vector<std::vector<Term>> groups = group_by_radicals(algebraic);
  if (groups.size() == 1 && terms.empty()) {
    return shaper_.best_shape(std::move(groups[0])).nested;
  }
  terms.reserve(terms.size() + algebraic.size());
  for (std::vector<Term>& group : groups) {
    std::ranges::move(shaper_.best_terms(std::move(group)), std::back_inserter(terms));
  }
  return speller_.nest(std::move(terms));
}

}  // namespace primitiva::integrator
