// The way back from an integral in a new variable, or over formal bases.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "integrator/algebra/terms/base.h"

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
  const Base* formal(const Polynomial& inner, Factors meaning, const Base* partner = nullptr);
  /// The same for a meaning that also has powers of `others`, which are in the new variable.
  const Base* formal(const Polynomial& inner, Factors meaning, Factors others);
  /// The same for a meaning whose powers are known to be the principal powers of `inner`.
  const Base* principal(const Polynomial& inner, Factors meaning);
  /// The base to use for `inner` where it stands for exactly the base `outer`.
  const Base* renamed(const Polynomial& inner, const Base* outer);

  /// The powers of a base that is not formal stand for those of the `meaning`, and equal them.
  void set_meaning(const Base* inner, Factors meaning) {
    meanings_.push_back({inner, std::move(meaning), {}});
  }
  /// The base that stands for exactly this one, or null.
  [[nodiscard]] const Base* standing_for(const Base* outer) const;
  [[nodiscard]] bool has_parameter() const { return parameter_.has_value(); }
  /// What the new variable stands for; nothing if the variable is kept.
  [[nodiscard]] const std::optional<Sum>& value() const { return value_; }

  /// Gives the value of a primitive base in a better form than its terms would.
  void set_value(const Base* inner, Term value) {
    known_values_.emplace_back(inner, std::move(value));
  }
  /// A placeholder among the parameters stands for this piecewise constant.
  void set_parameter(const Scalar& placeholder, Sum value) {
    parameter_ = {placeholder.powers()[0].atom, std::move(value)};
  }
  /// Puts `original` back into each term that has all the radicals and exponentials of its equal.
  void restore(Term original, Term equal) { restored_ = {std::move(original), std::move(equal)}; }
  /// Makes `undo_antiderivative` choose the constant so that the result vanishes at this point.
  void vanish_at(const Scalar& point) { zero_ = point; }

  /// Like `undo`, but free to add a piecewise constant.
  [[nodiscard]] Sum undo_antiderivative(const Sum& inner) const;
  /// The value in terms of the old variable.
  [[nodiscard]] Sum undo(const Sum& inner) const;
  [[nodiscard]] Term undo(const Term& inner) const;

 private:
  struct Meaning {
    const Base* inner;
    Factors outer;
    Factors others;
  };

  [[nodiscard]] Term undo(const Base* base, const Scalar& exponent) const;
  [[nodiscard]] Term undo_parameter(const Scalar& value) const;
  [[nodiscard]] Term undo_value(const Base* base) const;

  std::optional<Sum> value_;
  std::optional<Scalar> zero_;
  std::optional<std::pair<Polynomial, Polynomial>> quotient_;
  std::optional<std::pair<Term, Term>> restored_;
  std::optional<std::pair<const Atom*, Sum>> parameter_;
  std::vector<Meaning> meanings_;
  mutable std::vector<std::pair<const Base*, Term>> known_values_;
};

}  // namespace primitiva::integrator
