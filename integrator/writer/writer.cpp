#include "integrator/writer/writer.h"

#include <algorithm>

#include "integrator/writer/continuity.h"
#include "integrator/writer/logarithms.h"

namespace primitiva::integrator {

Monomial Writer::write(const Sum& antiderivative) {
  Sum algebraic = join_logarithms(without_spurious_jumps(antiderivative), speller_);
  std::vector<Monomial> terms = periodic_shaper_.take_terms(algebraic);
  std::vector<std::vector<Term>> groups = group_by_radicals(algebraic);
  if (groups.size() == 1 && terms.empty()) {
    return shaper_.best_shape(std::move(groups[0])).nested;
  }
  for (std::vector<Term>& group : groups) {
    if (group.size() == 1) {
      terms.push_back(speller_.spell(group[0]));
    } else {
      std::ranges::move(shaper_.best_shape(std::move(group)).terms, std::back_inserter(terms));
    }
  }
  return speller_.nest(std::move(terms));
}

}  // namespace primitiva::integrator
