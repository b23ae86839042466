// Writes an answer with few leaves: tries some shapes for each group of terms and keeps the best.
#pragma once

#include <primitiva/expr.h>

#include <deque>
#include <span>
#include <string>
#include <vector>

#include "integrator/algebra/collect.h"
#include "integrator/writer/speller.h"

namespace primitiva::integrator {

class Writer {
 public:
  explicit Writer(const std::string& variable_name) : speller_(variable_name) {}

  /// The smallest form found. It may differ from the antiderivative by a piecewise constant.
  Monomial write(const Sum& antiderivative);
  /// The terms as they are, with common factors pulled out.
  Monomial write_plainly(const Sum& value) { return speller_.spell(value); }

 private:
  struct Shape {
    std::vector<Monomial> terms;
    Monomial nested;
    int leaves = 0;
  };

  Shape measured(std::vector<Monomial> terms);
  Shape separate(std::span<const Term> group);
  Shape one_fraction(const Collected& collected);
  Shape in_powers_of(const Collected& collected, const Base* base, const Polynomial& linear);
  const Shape& best_collected(Collected collected);
  Shape best_whole(std::span<const Term> group);
  Shape best_shape(std::vector<Term> group);

  Speller speller_;
  std::deque<std::pair<Collected, Shape>> collected_shapes_;
};

}  // namespace primitiva::integrator
