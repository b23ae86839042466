// A compiled rule as plain mathematics, with what it leaves open filled in.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "checker/trees.h"
#include "integrator/engine/language/rule.h"

namespace primitiva::checker {

/// Something that a rule may not rely on: which root, which sign, which branch of a formal base.
struct Choice {
  Expr subject;
  std::size_t options = 1;
  /// In words; empty for the first option, which is the principal one.
  std::string taken;
};

/// The option for each choice in turn. A missing one is the first.
using Picks = std::vector<std::size_t>;

/// Trees in the names of the form, with every `let` put in.
struct Statement {
  Expr integrand;
  Expr gives;
  /// The rule's own conditions, and that leading coefficients are not zero.
  std::vector<Expr> valid;
  std::vector<Expr> when;
  /// What the formula divides by, or takes the sign of.
  std::vector<Expr> divisors;
  /// Those of hypergeometric functions, which have poles at 0, -1, -2 and so on.
  std::vector<Expr> lower_parameters;
  /// The names of the form, by their part in it.
  std::vector<Expr> exponents;
  std::vector<Expr> leading;
  /// The coefficients of each polynomial base, from the constant one up.
  std::vector<std::vector<Expr>> bases;
  std::vector<Choice> choices;
};

/// Works from the formulas that the integrator runs. Throws `syntax::Error` on a division by zero.
Statement statement_of(const integrator::Rule& rule, const Picks& picks = {});

}  // namespace primitiva::checker
