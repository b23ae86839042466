#include "integrator/steps/tower/relations.h"

#include <map>

#include "integrator/algebra/scalars/mpoly.h"
#include "integrator/steps/tower/sparse_system.h"

namespace primitiva::integrator {

std::optional<std::vector<Rational>> rational_combination(const Scalar& value,
                                                          const std::vector<Scalar>& parts) {
  if (value.is_zero()) {
    return std::vector<Rational>(parts.size());
  }
  std::vector<Scalar> members = parts;
  members.push_back(value);
  const Scalar shared = shared_factor(members);
  std::map<std::vector<unsigned long>, MonomialKey> keys;
  const auto column = [&](std::size_t index) {
    const MPoly polynomial = cofactor(members[index], shared).to_mpoly();
    Sparse<MonomialKey, Rational> terms;
    Degrees degrees = zero_degrees();
    for (long term = 0; term < polynomial.length(); ++term) {
      polynomial.read_degrees(term, degrees);
      terms.emplace_back(
          keys.try_emplace({degrees.begin(), degrees.end()}, keys.size()).first->second,
          polynomial.coefficient(term));
    }
    normalize(terms);
    return terms;
  };
  SparseSystem<Rational> system(column);
  for (std::size_t index = 0; index < parts.size(); ++index) {
    system.add(index, std::nullopt);
  }
  const auto solution = system.solve(column(parts.size()));
  if (!solution) {
    return std::nullopt;
  }
  std::vector<Rational> counts(parts.size());
  for (const auto& [index, count] : *solution) {
    counts[index] = count;
  }
  return counts;
}

}  // namespace primitiva::integrator
