// Steps between several angles and one: multiple angles, sums of angles, and exponentials.
#include <algorithm>

#include "integrator/algebra/kernels/angle.h"
#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/derivative.h"
#include "integrator/algebra/kernels/exponential.h"
#include "integrator/algebra/kernels/kernel_polynomial.h"
#include "integrator/algebra/kernels/transport.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/together.h"
#include "integrator/algebra/terms/traversal.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/exponential/exponential_chart.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

// Higher multiples of an angle give polynomials that no later step could use.
constexpr long highest_multiple = 32;

bool is_sine(const Base* kernel) { return kernel->call().function->parity == Parity::odd; }

// The product of a sum of single sines and cosines with one more.
Sum times_kernel(const Sum& linear, const Base* kernel) {
  const int s = kernel->call().function->is_hyperbolic ? -1 : 1;
  const Sum& v = main_argument(kernel);
  Sum result;
  for (const Term& term : linear.terms()) {
    const Base* other = only_call(term);
    if (other == nullptr) {
      result.add(term * Term(kernel, 1));
      continue;
    }
    // A sum of complex angles may be imaginary, which has turned its function into the twin.
    const bool is_twin =
        other->call().function->is_hyperbolic != kernel->call().function->is_hyperbolic;
    const Sum u = is_twin ? with_scalar_coefficients(main_argument(other) * imaginary_unit())
                          : main_argument(other);
    const Term half = term.constant_part() * Scalar(Rational(1, 2)) *
                      (is_twin && is_sine(other) ? imaginary_unit().pow(-1) : Term());
    const Sum sum = opened(u + v);
    const Sum difference = opened(u + v * Scalar(-1));
    if (is_sine(other) != is_sine(kernel)) {
      result.add(half * sine_of(sum, s));
      result.add(half * sine_of(difference, s) * Scalar(is_sine(other) ? 1 : -1));
    } else {
      result.add(half * cosine_of(sum, s) * Scalar(is_sine(other) ? -s : 1));
      result.add(half * cosine_of(difference, s) * Scalar(is_sine(other) ? s : 1));
    }
  }
  return result;
}

// A product of whole powers of sines and cosines as a sum of single ones.
std::optional<Sum> linearized(const Term& term) {
  Sum result = term.constant_part();
  std::optional<bool> is_hyperbolic;
  const Term varying = term.variable_part();
  for (const auto& [base, exponent] : varying.factors()) {
    if (!is_periodic_kernel(base) || !exponent.is_positive_integer() ||
        base->call().function->is_hyperbolic !=
            is_hyperbolic.value_or(base->call().function->is_hyperbolic)) {
      return std::nullopt;
    }
    is_hyperbolic = base->call().function->is_hyperbolic;
    for (long count = exponent.content().to_count(); count > 0; --count) {
      result = times_kernel(result, base);
    }
  }
  return result;
}

// The sine or cosine of `count` times the angle plus `phase`, homogeneous in the angle's own.
Term multiple_angle(const Angle& angle, long count, const Sum& phase, bool wants_sine) {
  Sum sine = sine_of(phase, angle.s);
  Sum cosine = cosine_of(phase, angle.s);
  const Term own_sine = Term(angle.sine, 1) * Scalar(count < 0 ? -1 : 1);
  const Term own_cosine(angle.cosine, 1);
  for (long k = 0; k < std::abs(count); ++k) {
    Sum next_sine = sine * own_cosine + cosine * own_sine;
    cosine = cosine * own_cosine + sine * (own_sine * Scalar(-angle.s));
    sine = std::move(next_sine);
  }
  return as_argument(wants_sine ? sine : cosine);
}

struct AngleUse {
  const Base* kernel;
  Term slope;
  /// Whether it stands in a denominator or under a root.
  bool is_binding;
};

std::vector<AngleUse> angle_uses(const Integrand& integrand) {
  std::vector<AngleUse> uses;
  for (const Factor& factor : integrand.factors) {
    walk(factor, [&](const Factor& part) {
      const bool is_innermost = is_periodic_kernel(part.base) &&
                                !families_of(main_argument(part.base)).any_of(Family::periodic);
      if (const auto slope = is_innermost ? slope_of(main_argument(part.base)) : std::nullopt) {
        uses.push_back({part.base, *slope, !is_whole_power(factor) || !is_whole_power(part)});
      }
      return !is_innermost && !is_algebraic(part.base);
    });
  }
  std::ranges::stable_sort(uses, std::greater<>(), &AngleUse::is_binding);
  return uses;
}

// The largest angle of which all are multiples, up to constants.
std::optional<Angle> common_angle(const std::vector<AngleUse>& uses) {
  const Function* first = uses[0].kernel->call().function;
  Rational step = 0;
  Rational highest = 0;
  for (const AngleUse& use : uses) {
    const Term ratio = use.slope / uses[0].slope;
    if (!ratio.factors().empty() || !ratio.coefficient().is_number() ||
        use.kernel->call().function->is_hyperbolic != first->is_hyperbolic) {
      return std::nullopt;
    }
    step = gcd(step, ratio.coefficient().content());
    highest = std::max(highest, ratio.coefficient().content().abs());
  }
  const Term sine =
      sine_of(main_argument(uses[0].kernel) * Scalar(step), first->is_hyperbolic ? -1 : 1);
  const Base* kernel = only_call(sine);
  const bool fits =
      highest / step <= highest_multiple && kernel != nullptr && is_periodic_kernel(kernel);
  return fits ? std::optional(angle_of(kernel)) : std::nullopt;
}

}  // namespace

Rewrites linearize_products(const Integrand& integrand) {
  const auto [periodic, rest] = separate(integrand, Family::periodic);
  if (only_call(periodic) != nullptr ||
      !std::ranges::all_of(periodic.factors(), [](const Factor& factor) {
        return is_whole_power(factor) && factor.base->families == Family::periodic;
      })) {
    return {};
  }
  Sum result;
  const Sum terms = expand(periodic);
  for (const Term& term : terms.terms()) {
    const std::optional<Sum> linear = linearized(term);
    if (!linear) {
      return {};
    }
    result.add(*linear, rest);
  }
  return term_by_term(result);
}

Rewrites unify_angles(const Integrand& integrand) {
  const std::vector<AngleUse> uses = angle_uses(integrand);
  const auto is_other = [&uses](const AngleUse& use) {
    return main_argument(use.kernel) != main_argument(uses[0].kernel);
  };
  const std::optional<Angle> angle =
      std::ranges::any_of(uses, is_other) ? common_angle(uses) : std::nullopt;
  if (!angle) {
    return {};
  }
  const Term unit = slope_of(angle->argument).value();
  std::vector<std::pair<const Base*, Term>> images;
  for (const AngleUse& use : uses) {
    const long count = (use.slope / unit).coefficient().content().to_count();
    const Sum phase = opened(main_argument(use.kernel) + angle->argument * Scalar(-count));
    if (phase.has_variable()) {
      return {};
    }
    images.emplace_back(use.kernel, multiple_angle(*angle, count, phase, is_sine(use.kernel)));
  }
  Transport transport = Transport::in_place([&](const Factor& factor) -> std::optional<Term> {
    const auto found = std::ranges::find(images, factor.base, &std::pair<const Base*, Term>::first);
    return found != images.end() && factor.exponent.is_integer()
               ? std::optional(power(found->second, factor.exponent))
               : std::nullopt;
  });
  for (const auto& [kernel, image] : images) {
    if (image.factors().size() == 1 && image.factors()[0].base->is(Base::Type::sum)) {
      transport.back()->set_value(image.factors()[0].base,
                                  Term(kernel, 1) * image.coefficient().inverse());
    }
  }
  const std::optional<Term> image = transport.image(as_term(integrand));
  return image ? rewritten({}, *image, transport.back()) : Rewrites();
}

Rewrites expand_in_exponentials(const Integrand& integrand) {
  Sum result = as_term(integrand.polynomial);
  if (families_of(as_term(integrand)) == Family::periodic && only_angle(integrand.factors) &&
      integrand.factors.size() > 1) {
    return {};
  }
  bool has_changed = false;
  for (const Factor& factor : integrand.factors) {
    if (is_periodic_kernel(factor.base) && is_whole_power(factor)) {
      result = result * expand(power(as_exponentials(factor.base), factor.exponent));
      has_changed = true;
    } else {
      result = result * Term(factor.base, factor.exponent);
    }
  }
  return has_changed ? term_by_term(result) : Rewrites();
}

Rewrites double_angle(const Integrand& integrand) {
  const Factor& only = integrand.factors[0];
  if (integrand.factors.size() != 1 || integrand.polynomial.degree() > 0 ||
      !only.base->is(Base::Type::sum) || is_whole_power(only)) {
    return {};
  }
  const std::optional<Angle> angle = only_angle(integrand.factors);
  const auto view = angle ? as_kernel_polynomial(only.base) : std::nullopt;
  if (!view || view->kernel != Term(angle->sine, 1) * Term(angle->cosine, 1)) {
    return {};
  }
  const Substitution doubled(sine_of(angle->argument * Scalar(2), angle->s) *
                             Scalar(Rational(1, 2)));
  return rewritten({}, power(doubled.undo(as_sum(view->polynomial)), only.exponent));
}

Rewrites cancel_periodic_denominator(const Integrand& integrand) {
  const auto [periodic, rest] = separate(integrand, Family::periodic);
  const std::optional<Angle> angle = only_angle(periodic.factors());
  const std::optional<InExponential> chart =
      angle && std::ranges::any_of(periodic.factors(), is_pole) ? in_exponential(periodic)
                                                                : std::nullopt;
  const Term inner = chart ? in_lowest_terms(chart->inner) : Term();
  if (!chart || !std::ranges::all_of(inner.factors(), [](const Factor& factor) {
        return !factor.base->has_variable ||
               (factor.base == variable_base() && factor.exponent.is_integer()) ||
               (is_polynomial(factor.base) && is_whole_power(factor));
      })) {
    return {};
  }
  // Back by Euler's formula, so that the imaginary unit cancels where it can.
  const Scalar unit = angle->s > 0 ? to_scalar(imaginary_unit()) : 1;
  const Term argument = logarithm_of_exponential(chart->unit.factors()[0]) * unit.inverse();
  Sum result;
  const Sum terms = with_scalar_coefficients(expand(inner * chart->constant));
  for (const Term& term : terms.terms()) {
    const Term multiple = argument * term.exponent_of(variable_base());
    result.add(cosine_of(multiple, angle->s) * term.coefficient());
    result.add(sine_of(multiple, angle->s) * (unit * term.coefficient()));
  }
  return term_by_term(result * rest);
}

}  // namespace primitiva::integrator
