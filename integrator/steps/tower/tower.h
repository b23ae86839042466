// The kernels of an integrand as the variables of a field with a derivation.
#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "integrator/algebra/terms/base.h"

namespace primitiva::integrator {

struct Generator {
  /// A variable of the ring.
  const Atom* atom = nullptr;
  Term value;
  /// Empty for the highest derivative of an unknown function, which no antiderivative can hold.
  std::optional<Scalar> derivative;
  /// For an exponential: its exponent.
  std::optional<Scalar> exponent;
  /// Whether it divides its own derivative, as an exponential or a symbolic power does.
  bool is_unit = false;
  /// For a radical or a cosine: this power of it is the polynomial `power_value`.
  long degree = 0;
  Scalar power_value;
};

/// Scalars take the generators as independent. Only the linear algebra knows their equations.
class Tower {
 public:
  /// More would not fit the exponents of a monomial into two words.
  static constexpr std::size_t most_generators = 15;

  /// Empty where a derivative is unknown, or there are too many kernels.
  std::optional<Scalar> read_integrand(const Term& integrand);

  /// The variable first, and each after those in its derivative.
  [[nodiscard]] const std::vector<Generator>& generators() const { return generators_; }
  [[nodiscard]] bool is_constant(const Atom* atom) const;
  [[nodiscard]] bool is_constant(const Scalar& value) const;
  /// Whether it holds no generator but the variable.
  [[nodiscard]] bool is_in_variable(const Atom* atom) const;

  /// Empty where it holds a generator that has none.
  std::optional<Scalar> derivative(const Scalar& value);
  /// As a product, with each of its atoms a base.
  [[nodiscard]] Term write(const Scalar& value) const;
  /// A polynomial, term by term.
  [[nodiscard]] Sum write_terms(const MPoly& polynomial) const;

 private:
  struct Unreadable {};
  /// Thrown when an exponential turns out to be a root of an earlier one.
  struct NeedsFinerExponential {};

  Scalar read(const Sum& sum);
  Scalar read(const Term& term);
  Scalar read(const Factor& factor);
  Scalar read_call(const Base* call);
  Scalar read_periodic(const Base* call);
  Scalar read_exponential(const Term& value, const Term& exponent);
  Scalar read_radical(const Factor& radical);
  std::optional<Scalar> in_known_exponentials(const Scalar& exponent, const Scalar& rate);
  void link_recurrent_calls();
  void add_lower_derivatives();
  Scalar derivative_or_throw(const Scalar& value);
  std::optional<Scalar> derivative(const Atom* atom);
  Generator& add(Term value);
  [[nodiscard]] const Generator* find(const Term& value) const;

  std::vector<Generator> generators_;
  std::unordered_map<const Base*, Scalar> values_;
  std::unordered_map<const Base*, Rational> root_steps_;
  std::unordered_map<const Atom*, std::optional<Scalar>> derivatives_;
  // Exponentials to be read before all others.
  std::vector<Term> finest_exponents_;
};

}  // namespace primitiva::integrator
