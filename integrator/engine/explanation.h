// A step in words.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "integrator/engine/derivation.h"

namespace primitiva::integrator {

/// An integral as the user sees it: in the new variable, or taken back to that of the problem.
struct View {
  const Integrand* integrand;
  std::string variable;
  /// A factor of the integrand.
  std::function<syntax::Expr(const Sum&)> of_factor;
  /// An integrand, which takes along the derivative of a hidden substitution.
  std::function<syntax::Expr(const Sum&)> of_integrand;
  /// As `t = x^2`, if the step brings a new variable into sight.
  std::optional<std::string> substitution;
};

/// Whether it is a substitution that leaves the integral of 1, which needs no step of its own.
bool leaves_constant(const Derivation& step);

/// The rule's `says` with its blanks filled in, as a sentence.
std::string explanation_of(const Derivation& step, const View& view);

/// Throws `RuleError` for a blank that `explanation_of` could not fill.
void require_known_blanks(std::string_view says);

}  // namespace primitiva::integrator
