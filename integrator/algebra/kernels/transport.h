// The way into a new variable. Its `Substitution` is the way back.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <unordered_map>
#include <vector>

#include "integrator/algebra/terms/substitution.h"

namespace primitiva::integrator {

class Transport {
 public:
  /// The exact image of a factor, or nothing to have it made from the factor's parts.
  using Leaf = std::function<std::optional<Term>(const Factor&)>;

  Transport(Substitution back, Leaf leaf)
      : back_(std::make_shared<Substitution>(std::move(back))), leaf_(std::move(leaf)) {}
  /// Keeps the variable, and replaces only what `leaf` does.
  static Transport in_place(const Leaf& leaf);

  [[nodiscard]] const std::shared_ptr<Substitution>& back() const { return back_; }

  /// A new formal base, which from now on carries every radical of its value.
  const Base* add_carrier(const Polynomial& value, Factors meaning);

  // The same value in the new variable. Empty where some part has no image.
  std::optional<Term> image(const Term& term);
  std::optional<Sum> image(const Sum& sum);

  /// A piecewise constant in the old variable, times a term in the new one.
  struct Carried {
    Term constant;
    Term inner;
  };
  /// Like `image`, but it puts sums over common denominators and splits radicals of products.
  std::optional<Carried> carry(const Term& term);

 private:
  std::optional<Term> value(const Base* base);
  std::optional<Term> rebuild(const Base* base);
  std::optional<Sum> image_of_argument(const Sum& argument);
  std::optional<Term> image(const Factor& factor);
  std::optional<Term> whole_radical(const Factor& radical, const Term& radicand);
  void carry_radical(const Factor& radical, const Term& radicand, Carried& carried);
  [[nodiscard]] const Base* carrier_of(const Base* base) const;

  std::shared_ptr<Substitution> back_;
  Leaf leaf_;
  std::vector<const Base*> carriers_;
  std::unordered_map<const Base*, std::optional<Term>> values_;
};

/// For a new variable in which the old one is `above/below`.
Transport::Leaf quotient_leaf(Polynomial above, Polynomial below);

}  // namespace primitiva::integrator
