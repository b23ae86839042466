#include "integrator/steps/periodic/survey.h"

#include <algorithm>

#include "integrator/algebra/terms/traversal.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

// Looks inside other kernels too, so that Sin[2*u]*Exp[Sin[u]] has a chart.
std::optional<Angle> innermost_angle(const Term& integrand) {
  std::optional<Angle> angle;
  bool fits = true;
  for (const Factor& factor : integrand.factors()) {
    walk(factor, [&](const Factor& part) {
      const Base* base = part.base;
      if (angle && (base == angle->sine || base == angle->cosine)) {
        return false;
      }
      const bool is_innermost =
          is_periodic_kernel(base) && families_of(base->call().arguments[0]) == Family::algebraic;
      fits = fits && !is_algebraic(base) && !(is_innermost && angle);
      if (is_innermost && fits) {
        angle = angle_of(base);
      }
      return fits && !is_innermost;
    });
  }
  return fits ? angle : std::nullopt;
}

}  // namespace

std::optional<Survey> survey_of(const Term& integrand) {
  const std::optional<Angle> angle = innermost_angle(integrand);
  const std::optional<Scalar> slope = angle ? constant_slope(angle->argument) : std::nullopt;
  if (!slope) {
    return std::nullopt;
  }
  Survey survey{*angle, *slope, integrand, {}};
  for (const Coordinate coordinate : all_coordinates) {
    if (const std::optional<Scalar> order = root_order(integrand, *angle, coordinate)) {
      survey.fits.push_back({coordinate, *order - root_order_of_rate(coordinate)});
    }
  }
  for (const Factor& factor : integrand.factors()) {
    if (!factor.base->has_variable || (is_kernel(factor.base) && !is_radical(factor))) {
      continue;
    }
    const std::optional<Coordinate> natural = natural_coordinate(factor.base, *angle);
    for (ChartFit& fit : survey.fits) {
      (is_radical(factor) ? fit.foreign_radicals : fit.foreign_sums) +=
          natural == fit.coordinate ? 0 : 1;
    }
  }
  std::ranges::stable_sort(survey.fits, {}, [](const ChartFit& fit) {
    return std::tuple(fit.foreign_radicals, fit.foreign_sums);
  });
  return survey;
}

std::optional<Transport::Carried> carry_into(Chart& chart, const Survey& survey) {
  std::optional<Transport::Carried> carried = chart.transport().carry(survey.integrand);
  if (carried) {
    carried->constant *= survey.slope.inverse();
    carried->inner *= chart.rate().pow(-1);
  }
  return carried;
}

}  // namespace primitiva::integrator
