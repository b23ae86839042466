// One way in which an integrand fits a form, and the values of formulas under it.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "integrator/engine/language/rule.h"

namespace primitiva::integrator {

class Binding {
 public:
  using Order = std::array<const Factor*, max_form_factors>;

  using Values = ShortVector<std::optional<Scalar>, 8>;

  /// `order` holds the factor for each of the form's patterns, and `values` those of its names.
  Binding(const Form& form, const Integrand& integrand, const Order& order,
          const Values& values = {})
      : form_(&form), integrand_(&integrand), order_(order), values_(values) {}

  bool holds(const Formula& condition) { return !scalar(condition).is_zero(); }
  /// Notes in the rewrite what is not zero by the form and by the conditions `u != v` of `valid`.
  void note_assumptions(const Rule& rule, Rewrite& rewrite);
  /// The right-hand side of a rule.
  Rewrite rewrite(const Formula& gives);

 private:
  Scalar scalar(const Formula& formula);
  Scalar test(const Formula& condition);
  Sum value(const Formula& formula);
  Sum product(const Formula& formula);
  const Sum& definition(std::size_t index);
  void add_to(Rewrite& rewrite, const Formula& formula, const Sum& multiplier);

  const Form* form_;
  const Integrand* integrand_;
  Order order_;
  Values values_;
  // Each definition is worked out once, for all the rules of the form.
  std::vector<std::optional<Sum>> definitions_;
};

}  // namespace primitiva::integrator
