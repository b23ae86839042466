// Finds values of a form's names that satisfy a rule's conditions.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "checker/statement.h"
#include "verifier/random.h"

namespace primitiva::checker {

/// Conditions that must all hold, with no `&&` or `||` in them.
using Case = std::vector<Expr>;

/// The cases that together make up the conditions.
std::vector<Case> cases_of(const std::vector<Expr>& conditions);

/// The case with one more condition.
Case where_zero(Case conditions, const Expr& value);

/// Names with their values, to be put in one after another. Any other name stays a parameter.
using Point = std::vector<std::pair<Expr, Expr>>;

/// Throws `syntax::Error` on a division by zero.
Expr at(const Point& point, Expr tree);
std::string text_of(const Point& point);

/// An equality that is linear in none of its names.
class Unsolvable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Solves each equality for one name; empty if they contradict each other. Throws `Unsolvable`.
std::optional<Point> solve_equalities(const Statement& statement, const Case& conditions);

enum class Values : std::uint8_t {
  /// Names stay parameters, unless a condition such as `m > 0` needs a number.
  symbolic,
  numeric
};

/// A random point at which the integrator would accept the conditions. Guesses such as `positive`
/// count as both true and false. Throws `Unsolvable`.
std::optional<Point> find_point(const Statement& statement, const Case& conditions, Values values,
                                verifier::Random& random);

}  // namespace primitiva::checker
