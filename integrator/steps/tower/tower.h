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
  /// The same value as an answer has it.
  Term written;
  /// Empty for the highest derivative of an unknown function, which no antiderivative can hold.
  std::optional<Scalar> derivative;
  /// The exponent of an exponential, or the angle of a sine, whose cosine is the next generator.
  std::optional<Scalar> argument;
  /// 1 for a circular sine, -1 for a hyperbolic one, and else 0.
  int s = 0;
  /// Whether it divides its own derivative, as an exponential or a symbolic power does.
  bool is_unit = false;
  /// For a radical or a cosine: this power of it is the polynomial `power_value`.
  long degree = 0;
  Scalar power_value;
  /// For a principal root: what it is the root of, before denominators were cleared.
  Scalar radicand;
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
  /// Thrown when a kernel turns out to be a root of an earlier one, or related to one of another
  /// kind.
  struct Restart {};
  /// An argument as a constant plus multiples of those of some generators.
  struct Dependency {
    std::vector<std::pair<const Generator*, Rational>> parts;
    Scalar rest;
  };

  Scalar read(const Sum& sum);
  Scalar read(const Term& term);
  Scalar read(const Factor& factor);
  Scalar read_call(const Base* call);
  Scalar read_periodic(const Base* call);
  Scalar read_exponential(const Term& value, const Term& exponent);
  Scalar read_radical(const Factor& radical);
  std::optional<Dependency> dependency_of(const Scalar& argument, int s);
  std::optional<Dependency> whole_dependency_of(const Scalar& argument, int s);
  void relate_hyperbolic_functions();
  void link_recurrent_calls();
  void add_lower_derivatives();
  Scalar derivative_or_throw(const Scalar& value);
  std::optional<Scalar> derivative(const Atom* atom);
  Generator& add(const Term& value);
  /// The value in factors, where that leaves fewer terms.
  [[nodiscard]] std::optional<Term> in_factors(const Scalar& argument) const;
  [[nodiscard]] const Generator* find(const Term& value) const;

  std::vector<Generator> generators_;
  std::unordered_map<const Base*, Scalar> values_;
  std::unordered_map<const Base*, Rational> root_steps_;
  std::unordered_map<const Atom*, std::optional<Scalar>> derivatives_;
  // Exponents and angles to be read before all others, each with its `s`.
  std::vector<std::pair<Term, int>> finest_arguments_;
  bool has_hyperbolic_as_exponentials_ = false;
};

}  // namespace primitiva::integrator
