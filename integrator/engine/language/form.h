// The left-hand sides of rules: the integrands that they are tried on.
#pragma once

#include <primitiva/expr.h>

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "integrator/engine/language/formula.h"
#include "integrator/engine/language/kinds.h"
#include "integrator/engine/language/symmetry.h"

namespace primitiva::integrator {

/// A coefficient or an exponent: one of the form's names, or else a number.
struct ValuePattern {
  std::optional<std::size_t> slot;
  Rational number;
};

/// From the constant term up.
using PolynomialPattern = std::vector<ValuePattern>;

/// A call, or an exponential, whose arguments are polynomials in the variable or constants.
struct KernelPattern {
  /// Empty for an exponential, whose arguments are its radix and its exponent.
  std::string name;
  std::vector<PolynomialPattern> arguments;
};

/// A power of a polynomial in the variable or in a kernel.
struct FactorPattern {
  BaseKind kind = BaseKind::linear;
  syntax::Expr base;
  PolynomialPattern polynomial;
  std::optional<KernelPattern> kernel;
  ValuePattern exponent;
};

struct CountRange {
  int least = 0;
  int most = 0;
};

constexpr std::size_t max_form_factors = 6;

/// One product, or a family of products.
struct Form {
  std::string text;
  syntax::Expr tree;
  bool is_family = false;
  /// How the text of the form and of its rules is read for a twin.
  Symmetry symmetry;
  /// How many factors of each kind an integrand may have.
  std::array<CountRange, kind_names.size()> counts{};
  /// How many radicals and poles its own exponents spell out.
  int radicals = 0;
  int poles = 0;
  /// The `periodic_bit` of each function that it names.
  std::uint8_t periodic_functions = 0;
  /// The names that it binds. A name that stands twice asks for equal values.
  std::vector<std::string> slots;
  std::vector<FactorPattern> factors;
  /// Empty where the polynomial must be 1.
  PolynomialPattern polynomial;
  /// Those of the form and of all its rules.
  std::vector<Definition> definitions;
};

}  // namespace primitiva::integrator
