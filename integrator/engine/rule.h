// Rules as they are read from their files and compiled.
#pragma once

#include <primitiva/expr.h>

#include <array>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "integrator/engine/integrand.h"
#include "integrator/engine/kinds.h"

namespace primitiva::integrator {

struct Helper;
struct Measure;

/// An expression or a condition of a rule, with its names resolved.
struct Formula {
  enum class Op : std::uint8_t {
    number,
    /// `Pi`, `E` or `I`.
    constant,
    /// A coefficient or an exponent that the form binds.
    slot,
    definition,
    measure,
    variable,
    /// A matched base to the power of the one operand, on the branch that the integrand has it.
    base_power,
    sum,
    product,
    power,
    call,
    helper,
    /// `Int(f)`, or with a second operand `Subst(Int(f, t), t, u)`.
    integral,
    equal,
    unequal,
    less,
    less_equal,
    all,
    any,
    negation
  };

  Op op = Op::number;
  /// Whether the value is a rational function of the slots, and so needs no `Sum`.
  bool is_scalar = true;
  bool has_integral = false;
  Rational number;
  std::size_t index = 0;
  std::string name;
  const Helper* helper = nullptr;
  const Measure* measure = nullptr;
  std::vector<Formula> operands;
};

/// A piece of a rule: the text, the tree that is checked and printed, and the formula that runs.
struct Clause {
  std::string text;
  syntax::Expr tree;
  Formula formula;
  /// Whether the table of rules has tested this condition already.
  bool follows_from_signature = false;
};

struct Definition {
  std::string name;
  Clause value;
};

struct FactorPattern {
  std::size_t kind = 0;
  syntax::Expr base;
  /// Absent where any exponent fits.
  std::optional<Rational> exponent;
};

/// A name that a form binds.
struct Slot {
  static constexpr long exponent = -1;

  std::string name;
  /// The index of its factor pattern; absent for the polynomial.
  std::optional<std::size_t> factor;
  /// The index of the coefficient in the kind's order, or `exponent`.
  long part = exponent;
};

struct CountRange {
  int least = 0;
  int most = 0;
};

constexpr std::size_t max_form_factors = 6;

/// The integrands that the rules under it are tried on: one product, or a family of products.
struct Form {
  std::string text;
  syntax::Expr tree;
  bool is_family = false;
  /// How many factors of each kind an integrand may have.
  std::array<CountRange, max_kinds> counts{};
  std::vector<Slot> slots;
  std::vector<FactorPattern> factors;
  /// The highest degree that the polynomial may have.
  long polynomial_degree = 0;
  /// Those of the form and of all its rules.
  std::vector<Definition> definitions;
};

/// Gives the ways in which an algorithm rewrites an integrand: none where it does not apply.
using Algorithm = std::vector<Rewrite> (*)(const Integrand&);

struct Rule {
  std::string name;
  std::string place;
  std::string derivation;
  std::string source;
  const Form* form = nullptr;
  /// The indexes of the form's definitions that this rule sees.
  std::vector<std::size_t> definitions;
  /// When the identity is true.
  std::vector<Clause> valid;
  /// When it is useful.
  std::vector<Clause> when;
  /// Among the ways to match, earlier conditions count for more.
  std::vector<Clause> prefer;
  /// Whether equally preferred matches are all worked out, to keep the smallest.
  bool prefers_small = false;
  /// Whether later rules are tried even after this one succeeds.
  bool is_rival = false;
  /// Whether later rules are tried where this one ends in hypergeometric functions.
  bool is_tentative = false;
  std::optional<Clause> gives;
  Algorithm algorithm = nullptr;
  std::vector<syntax::Expr> examples;
};

}  // namespace primitiva::integrator
