#include "integrator/continuity/negation.h"

#include <algorithm>

#include "integrator/algebra/kernels/call.h"
#include "integrator/continuity/estimate.h"

namespace primitiva::integrator {
namespace {

bool is_negative_logarithm(const Term& term, double x) {
  const Sum* argument = argument_of_logarithm(term);
  const Estimate value = argument != nullptr ? estimate(*argument, x) : 0;
  return is_real(value) && value.real() < 0;
}

}  // namespace

std::optional<Sum> with_positive_logarithms(const Sum& antiderivative, const Sum& integrand) {
  const std::vector<Term>& terms = antiderivative.terms();
  if (std::ranges::none_of(terms, argument_of_logarithm)) {
    return std::nullopt;
  }
  std::optional<double> first;
  for (std::size_t i = 0; i < grid.size(); ++i) {
    const double x = scattered_point(i);
    if (!is_real(estimate(integrand, x))) {
      continue;
    }
    if (std::ranges::none_of(terms,
                             [x](const Term& term) { return is_negative_logarithm(term, x); })) {
      return std::nullopt;
    }
    first = first.value_or(x);
  }
  if (!first) {
    return std::nullopt;
  }
  Sum result;
  for (const Term& term : terms) {
    result.add(is_negative_logarithm(term, *first)
                   ? term.constant_part() *
                         apply_function("Log", {*argument_of_logarithm(term) * Scalar(-1)})
                   : term);
  }
  // The imaginary parts of two logarithms may cancel as they stand.
  const bool helps =
      is_real(estimate(result, *first)) && !is_real(estimate(antiderivative, *first));
  return helps ? std::optional(result) : std::nullopt;
}

}  // namespace primitiva::integrator
