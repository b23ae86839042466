// Substitutions of a logarithm or an inverse function, in which the variable is elementary.
#include <algorithm>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/chart.h"
#include "integrator/algebra/kernels/derivative.h"
#include "integrator/algebra/kernels/exponential.h"
#include "integrator/algebra/polynomials/roots.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/together.h"
#include "integrator/algebra/terms/traversal.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

/// An integrand as an algebraic factor times a function of one kernel.
struct OverKernel {
  const Base* kernel;
  Term algebraic;
  /// With the new variable in the kernel's place.
  Term function;
  std::shared_ptr<Substitution> back;
};

template <class Test>
std::optional<OverKernel> over_kernel(const Integrand& integrand, Test is_wanted) {
  const Base* kernel = nullptr;
  for (const Factor& factor : integrand.factors) {
    walk(factor, [&](const Factor& part) {
      if (kernel == nullptr && part.base->is(Base::Type::call) &&
          part.base->call().function != nullptr && is_wanted(*part.base->call().function) &&
          families_of(main_argument(part.base)) == Family::algebraic) {
        kernel = part.base;
      }
      return kernel == nullptr;
    });
  }
  if (kernel == nullptr) {
    return std::nullopt;
  }
  Transport transport(Substitution(Term(kernel, 1)), [kernel](const Factor& factor) {
    return factor.base == kernel ? std::optional(Term(variable_base(), factor.exponent))
                                 : std::nullopt;
  });
  const auto [kernels, algebraic] = separate(integrand, transcendental_families);
  const std::optional<Term> function = transport.image(kernels);
  return function ? std::optional(OverKernel{kernel, algebraic, *function, transport.back()})
                  : std::nullopt;
}

// Into the w that is zero at the first branch point, and infinite at the second if there is one.
Transport between(const std::vector<Pole>& points) {
  const Polynomial above = polynomial_base({-points[0].root, 1})->primitive->polynomial();
  const Polynomial below = points.size() == 1
                               ? Polynomial{1}
                               : polynomial_base({-points[1].root, 1})->primitive->polynomial();
  return {Substitution(above, below), quotient_leaf({-above[0], below[0]}, {above[1], -below[1]})};
}

// The rational function at z = inverse(t), for the linear argument z of the kernel.
std::optional<Term> at_inverse(const Term& rational, const Polynomial& argument,
                               const Term& inverse) {
  const Scalar scale = argument[1].inverse();
  Transport shift(Substitution(as_term(argument)),
                  quotient_leaf({-argument[0] * scale, scale}, {1}));
  const std::optional<Term> inner = shift.image(rational);
  const std::optional<Angle> angle = only_angle(inverse.factors());
  if (!inner || !angle) {
    return std::nullopt;
  }
  return Chart(*angle, coordinate_of(inverse, *angle).value()).undo(*inner);
}

Rewrites substitute_angle(const OverKernel& found, const Polynomial& argument) {
  const Call& call = found.kernel->call();
  const Function& function = *call.function;
  const Term t(variable_base(), 1);
  const int s = function.is_hyperbolic ? -1 : 1;
  const Term inverse = as_term(evaluate_row(*function.inverse, call, t));
  const Term quotient = found.algebraic / slope_of(Term(found.kernel, 1)).value();
  const std::array<std::pair<Term, Term>, 3> roots{
      {{Term(), Term()},
       {as_term(evaluate_row(*function.cosine, call)), cosine_of(t, s)},
       {as_term(evaluate_row(*function.sine, call)), sine_of(t, s)}}};
  // One radical of a linear function may stay, as a power of the sine or of a half angle's.
  std::vector<Factor> radicals{{variable_base(), 0}};
  std::ranges::copy_if(
      found.algebraic.factors(), std::back_inserter(radicals), [&](const Factor& factor) {
        if (!is_radical(factor) || !is_linear(factor.base)) {
          return false;
        }
        const Scalar z = argument.at(-factor.base->polynomial()[0] / factor.base->polynomial()[1]);
        return z.is_zero() || (z.pow(4).is_one() && (2 * factor.exponent).is_integer());
      });
  for (const auto& [base, exponent] : radicals) {
    for (const auto& [outer, inner] : roots) {
      const Term rest = quotient / outer * Term(base, -exponent);
      const std::optional<Term> rational = rational_multiple(rest);
      const auto image = rational ? at_inverse(*rational, argument, inverse) : std::nullopt;
      if (!image) {
        continue;
      }
      const Term radical =
          exponent.is_zero()
              ? Term()
              : power(at_inverse(Term(base, 1), argument, inverse).value(), exponent);
      return rewritten(
          in_lowest_terms(rest / *rational) * Term(base, exponent) / found.back->undo(radical),
          *image * radical * inner * found.function, found.back);
    }
  }
  return {};
}

// For an inverse that is no function of an angle, such as t*Exp(t).
Rewrites substitute_any_inverse(const OverKernel& found, const Polynomial& argument) {
  const Call& call = found.kernel->call();
  const Sum inverse = evaluate_row(*call.function->inverse, call, Term(variable_base(), 1));
  const Term old_variable = as_term(inverse + -argument[0]) * argument[1].inverse();
  Transport transport(*found.back, [&](const Factor& factor) -> std::optional<Term> {
    return factor.base == variable_base() && factor.exponent.is_integer()
               ? std::optional(power(old_variable, factor.exponent))
               : std::nullopt;
  });
  Term inner = found.function * slope_of(old_variable).value();
  Term constant;
  for (const Factor& factor : found.algebraic.factors()) {
    const std::optional<Term> value = transport.image(Term(factor.base, 1));
    if (!value) {
      return {};
    }
    Term distributed =
        factor.exponent.is_integer() ? power(value->constant_part(), factor.exponent) : Term();
    const Term varying = value->variable_part();
    for (const auto& [base, exponent] : varying.factors()) {
      distributed.multiply(base, exponent * factor.exponent);
    }
    inner *= distributed;
    if (is_radical(factor)) {
      constant *= Term(factor.base, factor.exponent) / found.back->undo(distributed);
    }
  }
  return rewritten(constant * found.algebraic.coefficient(), inner, found.back);
}

}  // namespace

Rewrites substitute_logarithm(const Integrand& integrand) {
  const std::optional<OverKernel> found = over_kernel(
      integrand, [](const Function& function) { return function.family == Family::logarithm; });
  const std::optional<Term> slope = found ? slope_of(Term(found->kernel, 1)) : std::nullopt;
  const auto branches = slope ? simple_fractions(*slope) : std::nullopt;
  if (!branches || !branches->quotient.is_zero() || branches->poles.empty() ||
      branches->poles.size() > 2 ||
      (branches->poles.size() == 2 && branches->poles[0].residue != -branches->poles[1].residue)) {
    return {};
  }
  Transport transport = between(branches->poles);
  const std::optional<Transport::Carried> carried = transport.carry(found->algebraic / *slope);
  if (!carried) {
    return {};
  }
  Rewrite rewrite;
  const Sum terms = expand(in_lowest_terms(carried->inner));
  for (const Term& term : terms.terms()) {
    // A power of w is an exponential of the logarithm, times a piecewise constant.
    const Term degree = together(logarithmic_derivative(term).value() * Term(variable_base(), 1));
    if (degree.has_variable()) {
      return {};
    }
    const Term growth =
        exponential(degree * Term(variable_base(), 1) * branches->poles[0].residue.inverse());
    rewrite.add_integral(
        carried->constant * transport.back()->undo(term) / found->back->undo(growth), {1},
        growth * found->function, found->back);
  }
  return alone(std::move(rewrite));
}

Rewrites substitute_inverse(const Integrand& integrand) {
  const std::optional<OverKernel> found =
      over_kernel(integrand, [](const Function& function) { return function.inverse.has_value(); });
  const std::optional<Polynomial> argument =
      found ? as_polynomial(with_scalar_coefficients(main_argument(found->kernel))) : std::nullopt;
  if (!argument || argument->degree() != 1) {
    return {};
  }
  return found->kernel->families == Family::inverse ? substitute_angle(*found, *argument)
                                                    : substitute_any_inverse(*found, *argument);
}

Rewrites substitute_inverse_under_radical(const Integrand& integrand) {
  Rewrites rewrites = substitute_inverse(integrand);
  if (rewrites.empty() || rewrites[0].pending().empty()) {
    return {};
  }
  const Factors& inner = rewrites[0].pending()[0].integrand.factors;
  const auto is_power_of_sine = [](const Factor& factor) {
    return is_radical(factor) && is_periodic_kernel(factor.base->primitive);
  };
  const auto is_line = [](const Factor& factor) {
    return is_linear(factor.base) && factor.exponent.is_one();
  };
  return inner.size() <= 3 && std::ranges::any_of(inner, is_power_of_sine) &&
                 std::ranges::any_of(inner, is_line)
             ? rewrites
             : Rewrites();
}

}  // namespace primitiva::integrator
