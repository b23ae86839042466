// An integrand in classified form, and what one rule makes of it.
#pragma once

#include <memory>
#include <vector>

#include "integrator/algebra/terms/base.h"
#include "integrator/algebra/terms/substitution.h"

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

  /// What the step took to be nonzero, beyond what it divides by.
  [[nodiscard]] const std::vector<Scalar>& nonzero() const { return nonzero_; }

  void assume_nonzero(const Scalar& value) {
    if (!value.is_number()) {
      nonzero_.push_back(value);
    }
  }
  void add(const Term& term) { done_.add(term); }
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
  std::vector<Scalar> nonzero_;
};

using Rewrites = std::vector<Rewrite>;

/// A list in braces would copy it.
inline Rewrites alone(Rewrite rewrite) {
  Rewrites rewrites;
  rewrites.push_back(std::move(rewrite));
  return rewrites;
}

/// The one rewrite that leaves nothing to do.
Rewrites finished(const Sum& antiderivative);

/// The one rewrite that leaves `multiplier` times the integral of `inner`.
Rewrites rewritten(const Term& multiplier, const Term& inner,
                   std::shared_ptr<const Substitution> substitution = nullptr);

/// The one rewrite that leaves the integral of each term.
Rewrites term_by_term(const Sum& terms);

/// An integrand as the factors that have kernels of some families, and all the rest.
struct Separated {
  Term chosen;
  Term rest;
};

Separated separate(const Integrand& integrand, Families chosen);

constexpr Families transcendental_families =
    Family::exponential | Family::periodic | primitive_families;

}  // namespace primitiva::integrator
