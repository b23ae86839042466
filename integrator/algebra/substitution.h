// The way back from an integral in a new variable, or over formal bases.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "integrator/algebra/base.h"

namespace primitiva::integrator {

class Substitution {
 public:
  /// Keeps the variable.
  Substitution() = default;
  /// The new variable stands for this value.
  explicit Substitution(Sum value) : value_(std::move(value)) {}
  /// The new variable stands for a quotient of polynomials.
  Substitution(Polynomial above, Polynomial below);

  /// A formal base with the value `inner`, each power of which stands for the product of the same
  /// powers of the `meaning`, taken one by one. That product must equal `inner` at the power one.
  const Base* formal(const Polynomial& inner, Factors meaning);
  /// The same for a meaning whose powers are known to be the principal powers of `inner`.
  const Base* principal(const Polynomial& inner, Factors meaning);
  /// The base to use for `inner` where it stands for exactly the base `outer`.
  const Base* renamed(const Polynomial& inner, const Base* outer);

  /// Makes `undo_antiderivative` choose the constant so that the result vanishes at this point.
  void vanish_at(const Scalar& point) { zero_ = point; }

  /// Like `undo`, but free to add a piecewise constant.
  [[nodiscard]] Sum undo_antiderivative(const Sum& inner) const;
  /// The value in terms of the old variable.
  [[nodiscard]] Sum undo(const Sum& inner) const;
  [[nodiscard]] Term undo(const Term& inner) const;

 private:
  [[nodiscard]] Term undo(const Base* base, const Scalar& exponent) const;
  [[nodiscard]] Term undo_value(const Base* base) const;

  std::optional<Sum> value_;
  std::optional<Scalar> zero_;
  std::optional<std::pair<Polynomial, Polynomial>> quotient_;
  std::vector<std::pair<const Base*, Factors>> meanings_;
  mutable std::vector<std::pair<const Base*, Term>> known_values_;
};

}  // namespace primitiva::integrator
