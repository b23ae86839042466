#include "suites/generator/algebraic.h"

#include <algorithm>

#include "suites/generator/disguise.h"
#include "suites/generator/singularities.h"
#include "syntax/numbers.h"

namespace primitiva::suites::generator {
namespace {

using syntax::Expr;
using syntax::number;

Expr x() { return syntax::symbol("x"); }

struct Draft {
  std::vector<Power> powers;
  bool has_closed_form = true;
};

Polynomial random_polynomial(long degree, Dice& dice) {
  Polynomial polynomial(degree + 1);
  for (long k = 0; k <= degree; ++k) {
    if (k == degree || dice.percent(70)) polynomial[k] = dice.coefficient();
  }
  return polynomial;
}

// Now and then a coefficient is zero, or the base mirrors or repeats an earlier one.
Polynomial linear_base(const std::vector<Power>& earlier, Dice& dice) {
  if (!earlier.empty() && dice.percent(18)) {
    Polynomial base = earlier[dice.between(0, std::ssize(earlier) - 1)].base;
    if (dice.percent(60)) base[1] = -base[1];
    return multiply(base, {dice.percent(50) ? number(1) : dice.coefficient()});
  }
  if (dice.percent(12)) return {Expr(), dice.percent(70) ? number(1) : dice.coefficient()};
  if (dice.percent(2)) return {dice.coefficient(), Expr()};
  return {dice.coefficient(), dice.coefficient()};
}

// Equal exponents, and those whose sum is an integer, have closed forms of their own.
Expr next_exponent(const std::vector<Power>& earlier, Dice& dice) {
  if (earlier.empty() || !dice.percent(25)) return dice.exponent();
  const Expr& last = earlier.back().exponent;
  if (dice.percent(35)) return last;
  return distribute(last, number(-1)) + number(dice.percent(50) ? 0 : dice.between(-3, 1));
}

std::vector<Power> linear_powers(long count, const Expr& argument, Dice& dice) {
  std::vector<Power> powers;
  for (long i = 0; i < count; ++i) {
    Polynomial base = linear_base(powers, dice);
    const bool is_whole = i >= 2 && dice.percent(35);
    const Expr exponent = is_whole ? dice.integer_exponent() : next_exponent(powers, dice);
    powers.push_back({std::move(base), argument, exponent});
  }
  return powers;
}

Singularities singularities_of(const std::vector<Power>& linear) {
  Singularities points;
  for (const Power& factor : linear) {
    if (factor.base[1] != Expr()) points.add(-factor.base[0] / factor.base[1], factor.exponent);
  }
  return points;
}

Polynomial optional_polynomial(Dice& dice) {
  return dice.percent(25) ? random_polynomial(dice.between(1, 3), dice) : Polynomial{number(1)};
}

Draft finish(std::vector<Power> powers, Singularities points, Dice& dice) {
  const Polynomial polynomial = optional_polynomial(dice);
  points.add_polynomial(std::ssize(polynomial) - 1);
  powers.push_back({polynomial, x(), number(1)});
  return {std::move(powers), points.has_closed_form()};
}

Draft linear(Dice& dice) {
  const bool is_rational = dice.percent(8);
  const long count = is_rational ? dice.between(2, 6) : dice.one_of({1, 2, 2, 2, 3, 3, 3, 3, 4, 4});
  std::vector<Power> powers = linear_powers(count, x(), dice);
  if (is_rational) {
    for (Power& factor : powers) factor.exponent = dice.integer_exponent();
  }
  return finish(powers, singularities_of(powers), dice);
}

Expr binomial_degree(Dice& dice) {
  if (dice.percent(15)) return syntax::symbol("n");
  if (dice.percent(6)) return dice.odd_constant();
  if (dice.percent(12)) return syntax::parse(dice.one_of({"1/2", "1/3", "3/2", "2/3", "-1/2"}));
  return number(dice.one_of({2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 5, 6, 8, -1, -2}));
}

Expr monomial_exponent(const Expr& degree, Dice& dice) {
  if (dice.percent(30)) return {};
  if (dice.percent(25)) return number(dice.between(-2, 3)) * degree - number(1);
  return dice.percent(65) ? number(dice.between(-5, 6)) : dice.exponent();
}

// With t = x^n, the term x^k of the polynomial gives t^((m + k + 1)/n - 1) times linear powers.
Draft binomial(Dice& dice) {
  const Expr degree = binomial_degree(dice);
  Draft draft{linear_powers(dice.one_of({1, 1, 1, 2, 2, 2, 3}), power(x(), degree), dice)};
  const Expr m = monomial_exponent(degree, dice);
  const Polynomial polynomial = optional_polynomial(dice);
  for (long k = 0; k < std::ssize(polynomial); ++k) {
    Singularities points = singularities_of(draft.powers);
    points.add(Expr(), distribute(m + number(k + 1), number(1) / degree) - number(1));
    if (polynomial[k] != Expr() && !points.has_closed_form()) draft.has_closed_form = false;
  }
  draft.powers.push_back({{Expr(), dice.percent(15) ? dice.coefficient() : number(1)}, x(), m});
  draft.powers.push_back({polynomial, x(), number(1)});
  return draft;
}

// A square, a product with a root that another factor has, or any two linear factors.
Polynomial split_quadratic(const std::vector<Power>& others, const Expr& exponent,
                           Singularities& points, Dice& dice) {
  const bool is_shared = !others.empty() && others[0].base[1] != Expr() && dice.percent(60);
  const Polynomial first = is_shared ? others[0].base : random_polynomial(1, dice);
  const Polynomial second = dice.percent(35) ? first : random_polynomial(1, dice);
  points.add(-first[0] / first[1], exponent);
  points.add(-second[0] / second[1], exponent);
  return multiply(first, second);
}

Polynomial general_quadratic(const Expr& exponent, Singularities& points, Dice& dice) {
  Polynomial q = {dice.coefficient(), dice.coefficient(), dice.coefficient()};
  if (dice.percent(20)) q[1] = Expr();
  const Expr root = syntax::call("Sqrt", {q[1] * q[1] - number(4) * q[0] * q[2]});
  points.add((root - q[1]) / (number(2) * q[2]), exponent);
  points.add((-root - q[1]) / (number(2) * q[2]), exponent);
  return q;
}

Draft quadratic(Dice& dice) {
  std::vector<Power> powers = linear_powers(dice.one_of({0, 1, 1, 1, 2, 2}), x(), dice);
  if (powers.size() == 2) powers[1].exponent = number(1);
  Singularities points = singularities_of(powers);
  const Expr exponent = dice.exponent();
  const Polynomial base = dice.percent(35) ? split_quadratic(powers, exponent, points, dice)
                                           : general_quadratic(exponent, points, dice);
  powers.push_back({base, x(), exponent});
  return finish(std::move(powers), std::move(points), dice);
}

Polynomial denominator_factor(Dice& dice) {
  const long degree = dice.one_of({1, 1, 1, 2, 2, 2, 2, 3, 3, 4, 4, 5, 6});
  Polynomial factor = random_polynomial(degree, dice);
  factor[0] = dice.coefficient();
  // Binomials and trinomials in x^(n/2) are those of high degree that split in radicals.
  if (degree > 2 && dice.percent(65)) {
    for (long k = 1; k < degree; ++k) {
      if (2 * k != degree) factor[k] = Expr();
    }
  }
  return factor;
}

// Every rational function has an antiderivative, at worst a sum over roots.
Draft rational(Dice& dice) {
  constexpr long most_degree = 10;
  Draft draft;
  long degree = 0;
  for (long left = dice.between(1, 3); left > 0; --left) {
    Polynomial factor = denominator_factor(dice);
    const long multiplicity = dice.one_of({1, 1, 1, 1, 2, 2, 3});
    degree += multiplicity * (std::ssize(factor) - 1);
    if (degree > most_degree && !draft.powers.empty()) break;
    draft.powers.push_back({std::move(factor), x(), number(-multiplicity)});
  }
  if (dice.percent(15)) draft.powers.push_back({{Expr(), number(1)}, x(), dice.integer_exponent()});
  if (dice.percent(75)) {
    draft.powers.push_back({random_polynomial(dice.between(1, 5), dice), x(), number(1)});
  }
  return draft;
}

Candidate written(Draft draft, Dice& dice) {
  return {.integrand = disguise(std::move(draft.powers), dice),
          .has_closed_form = draft.has_closed_form};
}

}  // namespace

Candidate linear_integrand(Dice& dice) { return written(linear(dice), dice); }
Candidate binomial_integrand(Dice& dice) { return written(binomial(dice), dice); }
Candidate quadratic_integrand(Dice& dice) { return written(quadratic(dice), dice); }
Candidate rational_integrand(Dice& dice) { return written(rational(dice), dice); }

}  // namespace primitiva::suites::generator
