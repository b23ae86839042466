// Tests rules against one integrand.
#pragma once

#include <vector>

#include "integrator/engine/binding.h"

namespace primitiva::integrator {

/// Rules of one form share its bindings, so they should come one after another.
class Matcher {
 public:
  explicit Matcher(const Integrand& integrand) : integrand_(integrand) {}

  /// Whether the rule's conditions hold in some way. The rule must be a candidate for the
  /// integrand.
  bool accepts(const Rule& rule);
  /// What the rule that was last accepted makes of the integrand, in each preferred way.
  std::vector<Rewrite> apply(const Rule& rule);

 private:
  const Integrand& integrand_;
  const Form* form_ = nullptr;
  std::vector<Binding> bindings_;
  ShortVector<Binding*, 8> accepted_;
};

}  // namespace primitiva::integrator
