// Writes a product of powers in one of the many ways in which people do.
#pragma once

#include <string>
#include <vector>

#include "suites/generator/dice.h"

namespace primitiva::suites::generator {

/// Coefficients, from the constant one up.
using Polynomial = std::vector<syntax::Expr>;

Polynomial multiply(const Polynomial& left, const Polynomial& right);

/// base(argument)^exponent.
struct Power {
  Polynomial base;
  syntax::Expr argument;
  syntax::Expr exponent;
};

/// The product up to a factor that is piecewise constant, which keeps its kind of antiderivative.
std::string disguise(std::vector<Power> powers, Dice& dice);

}  // namespace primitiva::suites::generator
