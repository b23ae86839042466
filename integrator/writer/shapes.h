// The shapes for terms that differ by whole powers: apart, as one fraction, in powers of a base.
#pragma once

#include <list>
#include <span>
#include <vector>

#include "integrator/algebra/kernels/chart.h"
#include "integrator/algebra/terms/collect.h"
#include "integrator/writer/speller.h"

namespace primitiva::integrator {

struct Shape {
  std::vector<Monomial> terms;
  Monomial nested;
  int leaves = 0;
};

class Shaper {
 public:
  explicit Shaper(Speller& speller) : speller_(speller) {}
  /// For terms in the coordinate of a chart, each of which is to be multiplied by `marker`.
  Shaper(Speller& speller, const Chart& chart, Term marker)
      : speller_(speller), chart_(&chart), marker_(std::move(marker)) {}

  Shape best_shape(std::vector<Term> group);
  /// Those of the best shape, for a sum that has others too.
  std::vector<Monomial> best_terms(std::vector<Term> group);
  Shape separate(std::span<const Term> group);
  Shape measured(std::vector<Monomial> terms);

 private:
  Monomial spell(const Term& term);
  std::vector<Monomial> spell_each(std::span<const Term> group);
  [[nodiscard]] bool has_one_shape(std::span<const Term> group) const;
  Shape one_fraction(const Collected& collected);
  Shape in_powers_of(const Collected& collected, const Base* base, const Polynomial& linear);
  void try_chart_shapes(const Collected& collected, Shape& best);
  const Shape& best_collected(Collected collected);
  Shape best_whole(std::span<const Term> group);

  Speller& speller_;
  const Chart* chart_ = nullptr;
  Term marker_;
  std::list<std::pair<Collected, Shape>> collected_shapes_;
};

}  // namespace primitiva::integrator
