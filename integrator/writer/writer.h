// Writes an answer with few leaves: tries some shapes for each group of terms and keeps the best.
#pragma once

#include <string>

#include "integrator/writer/periodic.h"
#include "integrator/writer/shapes.h"

namespace primitiva::integrator {

class Writer {
 public:
  explicit Writer(const std::string& variable_name)
      : speller_(variable_name), shaper_(speller_), periodic_shaper_(speller_) {}

  /// The smallest form found. It may differ from the antiderivative by a piecewise constant.
  Monomial write(const Sum& antiderivative);
  /// The terms as they are, with common factors pulled out.
  Monomial write_plainly(const Sum& value) { return speller_.spell(value); }

 private:
  Speller speller_;
  Shaper shaper_;
  PeriodicShaper periodic_shaper_;
};

}  // namespace primitiva::integrator
