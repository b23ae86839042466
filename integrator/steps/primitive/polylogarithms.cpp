// Simple poles times a power of a logarithm, of an inverse tangent or of the variable. Each of
// these is a logarithm of some w, and the pole the derivative of Log(1 - z) with z a multiple of w.
#include <algorithm>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/derivative.h"
#include "integrator/algebra/polynomials/roots.h"
#include "integrator/algebra/terms/collect.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/together.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/exponential/exponential_chart.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

/// A polynomial in a base that grows by `speed` times Log(w).
struct Weight {
  const Base* clock;
  Polynomial polynomial;
  Scalar speed;

  [[nodiscard]] Sum value() const {
    Sum result;
    for (long k = 0; k <= polynomial.degree(); ++k) {
      result.add(Term(clock, k) * polynomial[k]);
    }
    return result;
  }
};

/// `at_zero` times the derivative of Log(w), plus each residue times that of Log(1 - w/root).
struct LogarithmicForm {
  Term w;
  Scalar at_zero;
  std::vector<Pole> poles;

  void add(const Scalar& root, const Scalar& residue) {
    const auto known = std::ranges::find(poles, root, &Pole::root);
    if (root.is_zero()) {
      at_zero += residue;
    } else if (known == poles.end()) {
      poles.push_back({root, residue});
    } else if ((known->residue += residue).is_zero()) {
      poles.erase(known);
    }
  }
};

Term logarithm_of_one_minus(const Term& z) {
  const Sum argument = Sum(Scalar(1)) + z * Scalar(-1);
  return apply_function("Log",
                        {families_of(z) == Family::algebraic ? together(argument) : argument});
}

// The sum of the logarithms, with those of opposite roots as one inverse hyperbolic tangent.
Sum logarithms_of(const LogarithmicForm& form) {
  Sum result;
  for (const Pole& pole : form.poles) {
    const auto opposite = std::ranges::find(form.poles, -pole.root, &Pole::root);
    const Term z = form.w * pole.root.inverse();
    const bool pairs = opposite != form.poles.end() && opposite->residue == -pole.residue;
    result.add(pairs ? apply_function("ArcTanh", {z}) * -pole.residue
                     : logarithm_of_one_minus(z) * pole.residue);
  }
  return result;
}

// The same form in 1/w, if that saves the term at zero.
void choose_direction(LogarithmicForm& form, Weight& weight) {
  Scalar at_infinity = form.at_zero;
  for (const Pole& pole : form.poles) {
    at_infinity += pole.residue;
  }
  if (!form.at_zero.is_zero() && at_infinity.is_zero()) {
    form.w = form.w.pow(-1);
    form.at_zero = 0;
    weight.speed = -weight.speed;
    for (Pole& pole : form.poles) {
      pole.root = pole.root.inverse();
    }
  }
}

// Integrates by parts until the weight is used up.
Sum climb(LogarithmicForm form, Weight weight) {
  choose_direction(form, weight);
  Sum result = weight.value() * logarithms_of(form);
  const Weight raised{weight.clock, weight.polynomial.antiderivative(), weight.speed};
  result.add(raised.value(), form.at_zero / weight.speed);
  for (long order = 2; weight.polynomial.degree() > 0; ++order) {
    weight.polynomial = -weight.speed * weight.polynomial.derivative();
    for (const auto& [root, residue] : form.poles) {
      result.add(weight.value(),
                 apply_function("PolyLog", {Scalar(order), form.w * root.inverse()}) * -residue);
    }
  }
  return result;
}

Term linear_with_root(const Scalar& root) { return as_term(Polynomial{-root, 1}).variable_part(); }

Scalar value_at(const Term& linear, const Scalar& point) {
  return linear.factors()[0].base->polynomial().at(point);
}

// The poles in terms of the w that is zero at the first branch point and infinite at the second.
LogarithmicForm between_branch_points(const std::vector<Pole>& poles,
                                      const std::vector<Pole>& branch_points) {
  const Term above = linear_with_root(branch_points[0].root);
  LogarithmicForm form{above, 0, {}};
  if (branch_points.size() == 1) {
    for (const auto& [root, residue] : poles) {
      form.add(value_at(above, root), residue);
    }
    return form;
  }
  const Term below = linear_with_root(branch_points[1].root);
  form.w = above / below;
  const Scalar at_infinity =
      above.factors()[0].base->polynomial()[1] / below.factors()[0].base->polynomial()[1];
  for (const auto& [root, residue] : poles) {
    if (root != branch_points[1].root) {
      form.add(value_at(above, root) / value_at(below, root), residue);
    }
    form.add(at_infinity, -residue);
  }
  return form;
}

// For the first power and any branch points: by parts, and a dilogarithm for each pair of points.
Sum over_pairs_of_points(const Base* logarithm, const std::vector<Pole>& poles,
                         const std::vector<Pole>& branch_points) {
  Sum result;
  for (const auto& [root, residue] : poles) {
    const Term linear = linear_with_root(root);
    const Term outer = apply_function("Log", {linear});
    result.add(outer * Term(logarithm, 1) * residue);
    for (const auto& [point, order] : branch_points) {
      if (point == root) {
        result.add(outer.pow(2) * (-residue * order / 2));
        continue;
      }
      const Term z = linear * value_at(linear, point).inverse();
      result.add(outer * logarithm_of_one_minus(z) * (-residue * order));
      result.add(apply_function("PolyLog", {Scalar(2), z}) * (-residue * order));
    }
  }
  return result;
}

// The rational function f(t) as a function of t^step, with the largest such step.
std::pair<Term, long> in_highest_power(const Term& rational) {
  Rational step = 0;
  for (const auto& [base, exponent] : rational.factors()) {
    step = gcd(step, base == variable_base() ? exponent.content() : step_of(base->polynomial()));
  }
  const long count = std::max(step.to_count(), 1L);
  Term result;
  for (const auto& [base, exponent] : rational.factors()) {
    result *= base == variable_base()
                  ? Term(base, exponent / count)
                  : power(as_term(deflated(base->polynomial(), count).value()), exponent);
  }
  return {result, count};
}

bool is_rational_function(const Term& term) {
  return std::ranges::all_of(term.factors(), [](const Factor& factor) {
    return is_polynomial(factor.base) && factor.exponent.is_integer();
  });
}

// The order n and the z of a factor PolyLog(n, z), with -Log(1 - z) as the first.
std::optional<std::pair<Scalar, Term>> as_polylogarithm(const Factor& factor) {
  if (factor.exponent.is_one() && factor.base->is_call("PolyLog") &&
      !factor.base->call().arguments[0].has_variable()) {
    return std::pair(to_scalar(factor.base->call().arguments[0]),
                     as_term(main_argument(factor.base)));
  }
  if (factor.exponent.is_one() && factor.base->is_call("Log")) {
    return std::pair(Scalar(1), together(Sum(Scalar(1)) + main_argument(factor.base) * Scalar(-1)));
  }
  return std::nullopt;
}

}  // namespace

Rewrites pole_times_logarithm(const Integrand& integrand) {
  const auto [kernels, rational] = separate(integrand, transcendental_families);
  if (kernels.factors().size() != 1 || !kernels.factors()[0].exponent.is_positive_integer()) {
    return {};
  }
  const auto& [logarithm, exponent] = kernels.factors()[0];
  const std::optional<Term> slope = slope_of(Term(logarithm, 1));
  const auto branches = slope ? simple_fractions(*slope) : std::nullopt;
  const auto fractions = branches ? simple_fractions(in_lowest_terms(rational)) : std::nullopt;
  if (!fractions || !branches->quotient.is_zero() || !fractions->quotient.is_zero() ||
      branches->poles.empty()) {
    return {};
  }
  const std::vector<Pole>& points = branches->poles;
  if (points.size() == 1 || (points.size() == 2 && points[0].residue == -points[1].residue)) {
    return finished(climb(
        between_branch_points(fractions->poles, points),
        {logarithm, Polynomial::monomial(1, exponent.content().to_count()), points[0].residue}));
  }
  return exponent.is_one() ? finished(over_pairs_of_points(logarithm, fractions->poles, points))
                           : Rewrites();
}

Rewrites polynomial_times_poles(const Integrand& integrand) {
  const auto [kernels, polynomial] = separate(integrand, transcendental_families);
  const std::optional<InExponential> chart =
      polynomial.has_variable() && is_polynomial_term(polynomial)
          ? in_exponential(kernels, Powers::whole)
          : std::nullopt;
  if (!chart || !is_rational_function(chart->inner.variable_part())) {
    return {};
  }
  const Term inner = in_lowest_terms(chart->inner);
  const auto [rational, step] = in_highest_power(inner.variable_part());
  const auto fractions = simple_fractions(rational * Term(variable_base(), -1));
  if (!fractions || fractions->poles.empty() || !fractions->quotient.is_zero()) {
    return {};
  }
  LogarithmicForm form{chart->unit.pow(step), 0, {}};
  for (const auto& [root, residue] : fractions->poles) {
    form.add(root, residue);
  }
  const Scalar rate = chart->rate * step;
  Weight weight{variable_base(), as_polynomial(polynomial).value(), rate.inverse()};
  if (const Factor& first = polynomial.factors()[0];
      polynomial.factors().size() == 1 && is_linear(first.base)) {
    weight = {first.base,
              Polynomial::monomial(polynomial.coefficient(), first.exponent.content().to_count()),
              first.base->polynomial()[1] / rate};
  }
  return finished(climb(std::move(form), std::move(weight)) *
                  (chart->constant * inner.constant_part() * rate.inverse()));
}

Rewrites raise_polylogarithm(const Integrand& integrand) {
  for (const Factor& factor : integrand.factors) {
    const auto polylogarithm = as_polylogarithm(factor);
    const auto rate = polylogarithm ? logarithmic_derivative(polylogarithm->second) : std::nullopt;
    if (!rate || rate->is_zero()) {
      continue;
    }
    const Term speed = together(*rate);
    const Term weight = in_lowest_terms(as_term(integrand) * Term(factor.base, -1) / speed);
    const std::optional<Term> slope = slope_of(weight);
    const Term varying = weight.variable_part();
    const bool is_used_up =
        slope && std::ranges::all_of(varying.factors(), [&](const Factor& part) {
          return part.exponent.is_positive_integer() &&
                 (is_polynomial(part.base)
                      ? !speed.has_variable()
                      : !in_lowest_terms(*slope_of(Term(part.base, 1)) / speed).has_variable());
        });
    if (!is_used_up) {
      continue;
    }
    const auto& [order, z] = *polylogarithm;
    const Term raised = apply_function("PolyLog", {order + 1, z}) * Scalar(order.is_one() ? -1 : 1);
    Rewrites rewrites = rewritten(Scalar(-1), raised * *slope);
    rewrites[0].add(raised * weight);
    return rewrites;
  }
  return {};
}

}  // namespace primitiva::integrator
