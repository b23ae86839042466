// A rule for the sine or the cosine serves both, and their hyperbolic twins.
#pragma once

#include <primitiva/expr.h>

#include <string>
#include <utility>
#include <vector>

namespace primitiva::integrator {

struct Form;

/// Reads a rule for the angle u as one for Pi/2 - u, I*u or Pi/2 - I*u.
class Symmetry {
 public:
  /// Changes nothing.
  Symmetry() = default;
  Symmetry(const Form& form, bool swaps, bool is_hyperbolic);

  [[nodiscard]] syntax::Expr apply(const syntax::Expr& tree) const;
  /// As `apply`, without the constant factor that the integrand gains.
  [[nodiscard]] syntax::Expr apply_to_integral(const syntax::Expr& tree) const {
    return constant_ == syntax::number(1) ? apply(tree) : apply(tree) / constant_;
  }
  /// In words; empty for the identity.
  [[nodiscard]] const std::string& name() const { return name_; }

 private:
  std::vector<std::pair<syntax::Expr, syntax::Expr>> replacements_;
  syntax::Expr constant_ = syntax::number(1);
  std::string name_;
};

/// Those under which the form is another one: none unless it has a sine or a cosine.
std::vector<Symmetry> symmetries_of(const Form& form, bool with_hyperbolic);

}  // namespace primitiva::integrator
