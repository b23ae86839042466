// Collects the functions of one angle in the sine, the cosine or a quotient, whichever is shortest.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "integrator/writer/shapes.h"

namespace primitiva::integrator {

class PeriodicShaper {
 public:
  explicit PeriodicShaper(Speller& speller) : speller_(speller) {}

  /// Takes the terms that are rational in the functions of an angle, up to radicals and other
  /// kernels, out of the sum, and writes them.
  std::vector<Monomial> take_terms(Sum& sum);

 private:
  /// Terms that are `marker` times rational functions of sine and cosine.
  struct Group {
    Angle angle;
    Term marker;
    std::vector<Term> rational;
    std::vector<Term> original;
  };

  Chart& chart(const Angle& angle, Coordinate coordinate);
  std::optional<Shape> in_chart(const Group& group, Coordinate coordinate);
  Shape best_shape(const Group& group);

  Speller& speller_;
  std::map<std::pair<int, Coordinate>, Chart> charts_;
};

}  // namespace primitiva::integrator
