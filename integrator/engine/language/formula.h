// The expressions and conditions of rules, compiled.
#pragma once

#include <primitiva/expr.h>

#include <cstdint>
#include <string>
#include <vector>

#include "integrator/algebra/scalars/rational.h"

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
    /// A power with the variable in its exponent, or one of `E`.
    exponential,
    call,
    helper,
    /// `Either(condition, u, v)`: u where the condition holds, else v. Both must be right.
    either,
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

}  // namespace primitiva::integrator
