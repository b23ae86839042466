// The functions that the verifier knows, on Wolfram's branches and conventions.
#pragma once

#include <primitiva/expr.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "runtime/arb.h"
#include "verifier/evaluation/estimate.h"
#include "verifier/evaluation/point.h"

namespace primitiva::verifier {

using Balls = std::span<const acb_srcptr>;
using Reals = std::span<const Real>;
/// Encloses the value; the result is not finite where that fails.
using ArbFunction = void (*)(acb_ptr result, Balls arguments, slong precision);
/// NaN where the value is not real, or not within quick reach.
using RealFunction = Real (*)(Reals arguments);
/// A function of one argument in complex doubles.
using RoughFunction = Rough (*)(const Rough& argument);

enum class Nature : std::uint8_t {
  elementary,
  /// Not analytic: Abs, Re, Floor and the like.
  piecewise,
  /// A root of a polynomial.
  algebraic,
  /// From here on an arbitrary number may stand in for the value.
  special,
  /// Too slow in Arb to be computed for a mere estimate.
  costly,
};

struct Function {
  /// A call with a symbol for each argument. The formulas below are in these symbols.
  syntax::Expr signature;
  /// For each argument, the change of the value when that argument changes by `d`, if known.
  std::vector<std::optional<syntax::Expr>> differentials;
  /// An expression whose zeros and poles are the branch points and steps.
  std::optional<syntax::Expr> branch_points;
  Nature nature = Nature::elementary;
  ArbFunction arb = nullptr;
  RealFunction real = nullptr;
  RoughFunction rough = nullptr;
  /// Whether these arguments may leave it without a value, so that no number may stand in.
  bool (*may_be_undefined)(Balls arguments) = nullptr;
  /// Formulas whose values `arb` takes after the arguments.
  std::vector<syntax::Expr> auxiliary{};
  /// The work of `arb` in multiplications, or zero if it is elementary.
  double cost = 0;
  /// The further work when `arb` gives up.
  double cost_of_failure = 0;

  /// Whether it is one analytic function on the whole plane, poles aside.
  [[nodiscard]] bool is_entire() const {
    return !branch_points && differentials.size() == 1 && nature != Nature::piecewise;
  }
};

/// A function that stands for a formula in other functions.
struct Definition {
  syntax::Expr signature;
  syntax::Expr formula;
};

/// Null if there is none. A constant such as `Pi` is a function of no arguments.
const Function* find_function(std::string_view name, std::size_t arity);
const Definition* find_definition(std::string_view name, std::size_t arity);
std::span<const Function> all_functions();

/// Operands: p, then p upper parameters, the lower parameters and z.
const Function& hypergeometric_pfq();
/// Operands: k, then the coefficients from the constant one up. The k-th root, counted from zero
/// in the order of Wolfram's `Root`.
const Function& polynomial_root();

}  // namespace primitiva::verifier
