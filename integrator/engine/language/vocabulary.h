// The declared helpers and measures that rules may use.
#pragma once

#include <span>
#include <string_view>

#include "integrator/steps/integrand.h"

namespace primitiva::integrator {

/// A function of scalars. A condition counts as true where it is not zero.
struct Helper {
  std::string_view name;
  std::size_t arity;
  /// Exactly one of these is set.
  Scalar (*scalar)(const Scalar&, const Scalar&) = nullptr;
  Term (*term)(const Scalar&, const Scalar&) = nullptr;
  bool (*of_base)(const Base*, const Integrand&) = nullptr;
};

/// A property of the whole integrand, for the conditions of a family.
struct Measure {
  std::string_view name;
  Scalar (*value)(const Integrand&);
  /// Whether it follows from the signature, by which the table of rules is looked up.
  bool is_in_signature = false;
};

std::span<const Helper> helpers();
std::span<const Measure> measures();

}  // namespace primitiva::integrator
