// The assumptions of a user, and what they change in an indefinite integral.
#pragma once

#include <primitiva/integrate.h>

#include "definite/parameters/relations.h"
#include "indefinite/trees.h"

namespace primitiva::indefinite {

/// A symbol that an assumption names is real. Any other may be complex.
class Assumed {
 public:
  /// Throws as `read_facts` does.
  explicit Assumed(const std::vector<Expr>& assumptions);

  [[nodiscard]] const Facts& facts() const { return facts_; }
  /// Without the Abs, Sign and roots of powers that the assumptions settle.
  [[nodiscard]] Expr simplified(const Expr& expr) const;
  /// In forms that suit the signs of the parameters, and without the conditions that are implied.
  [[nodiscard]] integrator::Result integrate(const Expr& integrand, const Expr& variable,
                                             const integrator::Options& options) const;

 private:
  /// New parameters under the old names.
  struct Change {
    Bindings forth;
    Bindings back;
  };

  [[nodiscard]] Change mirror(const Expr& variable) const;
  [[nodiscard]] std::optional<Change> shift(const Expr& variable) const;
  [[nodiscard]] integrator::Result integrate_after(const Change& change, const Expr& integrand,
                                                   const Expr& variable,
                                                   const integrator::Options& options) const;
  [[nodiscard]] Expr with_inverse_sines(Expr answer, const Expr& x) const;
  [[nodiscard]] bool has_negative_radicand(const Expr& answer) const;
  [[nodiscard]] Signs signs_of(const Expr& expr) const;
  [[nodiscard]] Expr simplified_power(const Expr& radicand, const Expr& exponent) const;

  [[nodiscard]] Expr without_negative_radicands(const Expr& answer) const;

  Facts facts_;
  std::vector<std::string> real_symbols_;
};

}  // namespace primitiva::indefinite
