// Square roots of cubics and quartics with no factor, brought to forms that the elliptic rules
// have.
#include <algorithm>

#include "integrator/algebra/kernels/transport.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

const Factor* square_root_of_degree(const Integrand& integrand, long degree) {
  const auto radical = std::ranges::find_if(integrand.factors, is_radical);
  const bool fits = radical->base->degree() == degree && (2 * radical->exponent).is_integer() &&
                    !radical->base->formal;
  return fits ? &*radical : nullptr;
}

// The real linear factors of the quartic's covariant of degree six that take one square root at
// most. They come in three pairs, the fixed points of the maps that swap its roots two by two.
std::vector<Polynomial> fixed_lines(const Polynomial& p) {
  const Polynomial hessian =
      Scalar(3) * p.derivative() * p.derivative() - Scalar(4) * p * p.derivative().derivative();
  const Polynomial covariant = p * hessian.derivative() - p.derivative() * hessian;
  std::vector<Polynomial> lines;
  for (const auto& [part, multiplicity] :
       covariant.degree() > 0 ? factor(covariant).factors : PolynomialFactors().factors) {
    const Scalar discriminant = part[1] * part[1] - 4 * part[0] * part[2];
    if (part.degree() == 1) {
      lines.insert(lines.begin(), part);
    } else if (part.degree() == 2 && sign_of(discriminant.factored()).value > 0) {
      const Scalar root = to_scalar(any_root(discriminant, 2));
      lines.push_back({part[1] - root, 2 * part[2]});
      lines.push_back({part[1] + root, 2 * part[2]});
    }
  }
  return lines;
}

}  // namespace

Rewrites split_cubic_radicand(const Integrand& integrand) {
  const Factor* radical = square_root_of_degree(integrand, 3);
  if (radical == nullptr) {
    return {};
  }
  const Polynomial& cubic = radical->base->polynomial();
  const Polynomial y{cubic[2] / (3 * cubic[3]), 1};
  const Polynomial centred = cubic[3].inverse() * cubic.in_powers_of(y);
  const Scalar p = centred[1];
  const Scalar q = centred[0];
  const Scalar radicand = (p.pow(3) / 27 + q * q / 4).factored();
  if (p.is_zero() || q.is_zero() || !is_real_constant(radicand) || sign_of(radicand).value <= 0) {
    return {};
  }
  const int sign = sign_of(-q).value;
  const Scalar u =
      sign * to_scalar(power(to_scalar(any_root(radicand, 2)) - sign * q / 2, Rational(1, 3)));
  const Scalar r = u - p / (3 * u);
  // The linear factor carries the branch.
  const auto substitution = std::make_shared<Substitution>();
  const Base* quadratic = polynomial_base(y * y + r * y + Polynomial{r * r + p});
  const Base* line =
      substitution->formal(cubic[3] * (y - Polynomial{r}), {{radical->base, 1}, {quadratic, -1}});
  return rewritten({},
                   as_term(integrand.polynomial) * product_without(integrand, radical->base) *
                       Term(line, radical->exponent) * Term(quadratic, radical->exponent),
                   substitution);
}

Rewrites make_quartic_even(const Integrand& integrand) {
  const Factor* radical = square_root_of_degree(integrand, 4);
  if (radical == nullptr || step_of(radical->base->polynomial()) > 1) {
    return {};
  }
  const std::vector<Polynomial> lines = fixed_lines(radical->base->polynomial());
  for (auto first = lines.begin(); first != lines.end(); ++first) {
    for (auto second = lines.begin(); second != first; ++second) {
      // With t = first/second, x is above/below.
      const Polynomial above{-(*first)[0], (*second)[0]};
      const Polynomial below{(*first)[1], -(*second)[1]};
      if (step_of(radical->base->polynomial().at_quotient(above, below)) % 2 != 0) {
        continue;
      }
      Transport transport(Substitution(*first, *second), quotient_leaf(above, below));
      const std::optional<Transport::Carried> carried = transport.carry(as_term(integrand));
      const Term rate = as_term(below).pow(-2) * (above[1] * below[0] - above[0] * below[1]);
      return carried ? rewritten(carried->constant, carried->inner * rate, transport.back())
                     : Rewrites();
    }
  }
  return {};
}

}  // namespace primitiva::integrator
