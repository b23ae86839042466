// Substitutions that make a function of one angle algebraic.
#include <algorithm>
#include <limits>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/kernel_polynomial.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/together.h"
#include "integrator/algebra/terms/traversal.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/exponents.h"
#include "integrator/steps/periodic/survey.h"

namespace primitiva::integrator {
namespace {

bool is_tangent_like(Coordinate coordinate) {
  return coordinate == Coordinate::tangent || coordinate == Coordinate::cotangent;
}

// Even powers of sine and cosine would become high poles in the tangent.
bool is_better_reduced(const ChartFit& fit, const Survey& survey) {
  const auto is_high_pole = [](const Factor& factor) {
    const auto view = is_pole(factor) ? as_kernel_polynomial(factor.base) : std::nullopt;
    return view && is_high_even_polynomial(view->polynomial);
  };
  return is_tangent_like(fit.coordinate) &&
         (fit.root_order.content() < -2 ||
          std::ranges::any_of(survey.integrand.factors(), is_high_pole)) &&
         std::ranges::none_of(survey.integrand.factors(), is_radical) &&
         families_of(survey.integrand) == Family::periodic &&
         std::ranges::any_of(survey.fits, [&](const ChartFit& other) {
           return !is_tangent_like(other.coordinate) && other.foreign_sums == 0;
         });
}

// How many points the radicals branch at.
long branch_points(const Term& inner) {
  long count = 0;
  for (const Factor& factor : inner.factors()) {
    count += factor.base->has_variable && is_radical(factor) ? std::abs(factor.base->degree()) : 0;
  }
  return count;
}

// Beside roots of a + b*t, the real form of an integral over 1 + t^2 has nested radicals and is
// three times as long as the one over 1 + I*t and 1 - I*t. It is kept where it is shortest: for a
// single square root, and for numbers.
Term with_complex_poles(const Term& inner, const Base* square) {
  const Scalar exponent = inner.exponent_of(square->primitive);
  Factors radicals;
  std::ranges::copy_if(inner.factors(), std::back_inserter(radicals), [](const Factor& factor) {
    return factor.base->has_variable && is_radical(factor);
  });
  const auto is_line = [](const Factor& factor) { return is_linear(factor.base); };
  const bool is_bare = inner.variable_part().factors().size() == 2 && radicals.size() == 1 &&
                       radicals[0].exponent.content().abs() == Rational(1, 2);
  if (!exponent.is_negative_integer() || radicals.empty() ||
      !std::ranges::all_of(radicals, is_line) || is_bare ||
      (radicals.size() == 1 && has_number_coefficients(radicals[0].base->primitive))) {
    return inner;
  }
  const Scalar unit = to_scalar(imaginary_unit());
  return inner * power(as_term(Polynomial{1, unit}) * as_term(Polynomial{1, -unit}) /
                           as_term(Polynomial{1, 0, 1}),
                       exponent);
}

Rewrites substitute_in(const Survey& survey, Coordinate coordinate) {
  Chart chart(survey.angle, coordinate);
  std::optional<Transport::Carried> carried = carry_into(chart, survey);
  if (carried && is_tangent_like(coordinate) && survey.angle.s > 0) {
    carried->inner = with_complex_poles(carried->inner, chart.square());
  }
  return carried ? rewritten(carried->constant, carried->inner, chart.transport().back())
                 : Rewrites();
}

// The coefficients of C and S in a base a + b*C + c*S that has both.
std::optional<std::pair<Scalar, Scalar>> as_rotated_cosine(const Base* base, const Angle& angle) {
  Scalar b;
  Scalar c;
  const Sum value = value_of(base);
  for (const Term& term : value.terms()) {
    const Base* call = only_call(term);
    if (call == nullptr && term.has_variable()) {
      return std::nullopt;
    }
    if (call != nullptr) {
      (call == angle.cosine ? b : c) = to_scalar(term.constant_part());
    }
  }
  return b.is_zero() || c.is_zero() ? std::nullopt : std::optional(std::pair(b, c));
}

// With t = u - phi, b*C(u) + c*S(u) is radius*C(t).
Rewrites rotate(const Survey& survey, const Scalar& b, const Scalar& c) {
  const Angle& outer = survey.angle;
  const Scalar squared = b * b + outer.s * c * c;
  if (squared.is_zero()) {
    return {};
  }
  const Term root = power(squared, Rational(1, 2));
  const Scalar radius = to_scalar(root);
  const Term phase =
      outer.s > 0 ? apply_function("ArcTan", {b, c}) : apply_function("Log", {Term(b - c) / root});
  const Angle inner = angle_of(sine_of(Term(variable_base(), 1), outer.s).factors()[0].base);
  const auto combined = [&](const Angle& angle, const Scalar& cosine, const Scalar& sine) {
    return as_term(Sum(Term(angle.cosine, 1) * cosine) + Term(angle.sine, 1) * sine) *
           radius.inverse();
  };
  Substitution back(opened(outer.argument) + phase * Scalar(-1));
  back.set_value(inner.cosine, combined(outer, b, c));
  back.set_value(inner.sine, combined(outer, -outer.s * c, b));
  Transport transport(std::move(back), [&](const Factor& factor) -> std::optional<Term> {
    if (!is_kernel(factor.base) || !factor.exponent.is_integer()) {
      return std::nullopt;
    }
    return power(
        factor.base == outer.cosine ? combined(inner, b, -c) : combined(inner, outer.s * c, b),
        factor.exponent);
  });
  const std::optional<Term> image = transport.image(survey.integrand);
  return image ? rewritten(survey.slope.inverse(), *image, transport.back()) : Rewrites();
}

}  // namespace

Rewrites substitute_periodic(const Integrand& integrand) {
  const std::optional<Survey> survey = survey_of(as_term(integrand));
  const ChartFit* best = nullptr;
  const auto rank = [](const ChartFit& fit) {
    return std::tuple(fit.foreign_radicals, fit.foreign_sums, fit.root_order.content() < 0);
  };
  for (const ChartFit& fit : survey ? std::span(survey->fits) : std::span<const ChartFit>()) {
    if (fit.is_exact() && !is_better_reduced(fit, *survey) &&
        (best == nullptr || rank(fit) < rank(*best))) {
      best = &fit;
    }
  }
  return best != nullptr ? substitute_in(*survey, best->coordinate) : Rewrites();
}

Rewrites substitute_periodic_formally(const Integrand& integrand) {
  const std::optional<Survey> survey = survey_of(as_term(integrand));
  Rewrites best;
  long fewest = std::numeric_limits<long>::max();
  for (const ChartFit& fit : survey ? std::span(survey->fits) : std::span<const ChartFit>()) {
    Rewrites rewrites = substitute_in(*survey, fit.coordinate);
    if (rewrites.empty() || rewrites[0].pending().empty()) {
      continue;
    }
    if (const long count = branch_points(as_term(rewrites[0].pending()[0].integrand));
        count < fewest) {
      fewest = count;
      best = std::move(rewrites);
    }
  }
  return best;
}

Rewrites split_by_parity(const Integrand& integrand) {
  Term numerator;
  Term rest;
  for (const Factor& factor : integrand.factors) {
    (is_whole_power(factor) && !is_kernel(factor.base) ? numerator : rest)
        .multiply(factor.base, factor.exponent);
  }
  const std::optional<Survey> whole = survey_of(as_term(integrand));
  if (!whole || !numerator.has_variable()) {
    return {};
  }
  const std::optional<Survey> survey = survey_of(rest);
  if (survey && survey->fits.empty()) {
    return {};
  }
  const Coordinate coordinate = survey ? survey->fits[0].coordinate : Coordinate::sine;
  std::array<Sum, 2> parts;
  const Sum terms = expand(numerator);
  for (const Term& term : terms.terms()) {
    const std::optional<Scalar> order = root_order(term, whole->angle, coordinate);
    if (!order || !order->is_integer()) {
      return {};
    }
    parts[(*order / 2).is_integer() ? 0 : 1].add(term);
  }
  if (parts[0].is_zero() || parts[1].is_zero()) {
    return {};
  }
  return term_by_term(Sum(as_term(parts[0]) * rest) + as_term(parts[1]) * rest);
}

Rewrites rotate_angle(const Integrand& integrand) {
  const std::optional<Survey> survey = survey_of(as_term(integrand));
  std::optional<std::pair<Scalar, Scalar>> direction;
  for (const Factor& factor : integrand.factors) {
    if (!survey || is_whole_power(factor)) {
      continue;
    }
    const auto found = as_rotated_cosine(factor.base, survey->angle);
    if (!found ||
        (direction && found->first * direction->second != found->second * direction->first)) {
      return {};
    }
    direction = found;
  }
  return direction ? rotate(*survey, direction->first, direction->second) : Rewrites();
}

Rewrites substitute_half_angle(const Integrand& integrand) {
  const std::optional<Survey> survey = survey_of(as_term(integrand));
  // Where a chart fits, a radical has twice as many branch points in the half angle.
  if (!survey || (!survey->fits.empty() && std::ranges::any_of(integrand.factors, is_radical))) {
    return {};
  }
  const Angle& angle = survey->angle;
  const Term half = angle.argument * Scalar(Rational(1, 2));
  const Term below = as_term(Polynomial{1, 0, angle.s});
  const Term sine = Term(variable_base(), 1) * Scalar(2) / below;
  const Term cosine = as_term(Polynomial{1, 0, -angle.s}) / below;
  Substitution back(sine_of(half, angle.s) / cosine_of(half, angle.s));
  back.set_value(below.factors()[0].base,
                 cosine_of(half, angle.s).pow(-2) * below.coefficient().inverse());
  Transport transport(std::move(back), [&](const Factor& factor) -> std::optional<Term> {
    if ((factor.base != angle.sine && factor.base != angle.cosine) ||
        !factor.exponent.is_integer()) {
      return std::nullopt;
    }
    return power(factor.base == angle.sine ? sine : cosine, factor.exponent);
  });
  const std::optional<Transport::Carried> carried = transport.carry(survey->integrand);
  return carried ? rewritten(carried->constant * (2 / survey->slope), carried->inner / below,
                             transport.back())
                 : Rewrites();
}

}  // namespace primitiva::integrator
