// One way in which an integrand fits a form, and the values of formulas under it.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "integrator/engine/rule.h"

namespace primitiva::integrator {

class Binding {
 public:
  using Order = std::array<const Factor*, max_form_factors>;

  /// `order` holds the factor for each of the form's patterns.
  Binding(const Form& form, const Integrand& integrand, const Order& order)
      : form_(&form), integrand_(&integrand), order_(order) {}

  bool holds(const Formula& condition) { return !scalar(condition).is_zero(); }
  /// The right-hand side of a rule.
  Rewrite rewrite(const Formula& gives);

 private:
  [[nodiscard]] Scalar slot(std::size_t index) const;
  Scalar scalar(const Formula& formula);
  Scalar test(const Formula& condition);
  Sum value(const Formula& formula);
  Sum product(const Formula& formula);
  const Sum& definition(std::size_t index);
  void add_to(Rewrite& rewrite, const Formula& formula, const Sum& multiplier);

  const Form* form_;
  const Integrand* integrand_;
  Order order_;
  // Each definition is worked out once, for all the rules of the form.
  std::vector<std::optional<Sum>> definitions_;
};

/// Appends every way in which the integrand fits the form, given that it has the right kinds.
void find_bindings(const Form& form, const Integrand& integrand, std::vector<Binding>& bindings);

}  // namespace primitiva::integrator
