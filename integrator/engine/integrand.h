// An integrand in classified form, and what one rule makes of it.
#pragma once

#include <memory>
#include <vector>

#include "integrator/algebra/base.h"
#include "integrator/algebra/substitution.h"

namespace primitiva::integrator {

/// A polynomial times sorted powers of bases, all of which have the variable in them.
struct Integrand {
  Polynomial polynomial{1};
  Factors factors;
  friend bool operator==(const Integrand&, const Integrand&) = default;
};

Term product_of(const Factors& factors);
Term as_term(const Integrand& integrand);

/// A piecewise constant times an integral that is still to do.
struct Pending {
  Sum multiplier;
  Integrand integrand;
  /// Absent where the integral is in the same variable and over the same bases.
  std::shared_ptr<const Substitution> substitution;
};

/// An antiderivative as a finished part plus integrals.
class Rewrite {
 public:
  [[nodiscard]] const Sum& done() const { return done_; }
  [[nodiscard]] const std::vector<Pending>& pending() const { return pending_; }

  void add(Term term) { done_.add(std::move(term)); }
  void add(const Sum& sum) { done_ += sum; }
  /// Adds `multiplier` times the integral of `polynomial` times `product`.
  void add_integral(const Sum& multiplier, Polynomial polynomial, const Term& product,
                    std::shared_ptr<const Substitution> substitution = nullptr);
  void add_integral(Polynomial polynomial, const Term& product) {
    add_integral(Scalar(1), std::move(polynomial), product);
  }
  void add_integral(const Term& product) { add_integral({1}, product); }

 private:
  Sum done_;
  std::vector<Pending> pending_;
};

}  // namespace primitiva::integrator
