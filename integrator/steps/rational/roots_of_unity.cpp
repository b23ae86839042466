// A root of a linear function over another linear function, as a sum over the roots of unity.
#include "integrator/algebra/invariant.h"
#include "integrator/algebra/kernels/angle.h"
#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

constexpr long max_order = 200;

Term sine_of_turn(const Rational& turn) { return cosine_of_turn(Rational(1, 2) - turn); }

// The integral of z^(k-1)/(1 - z^order), or with `1 + z^order` where `first` is 1, times -order.
// Here z = above/below, and the roots are at `first`, `first + 2`, ... times Pi/order.
Sum sum_over_roots(const Term& above, const Term& below, long k, long order, long first) {
  const Term z = above / below;
  const Sum squares = Sum(above.pow(2)) + below.pow(2);
  const bool is_even = order % 2 == 0;
  Sum result;
  for (long index = first; index <= order; index += 2) {
    const Rational turn(index, order);
    const Term weight = cosine_of_turn(turn * k);
    const Term middle = cosine_of_turn(turn) * above * below * Scalar(2);
    if (index == 0 || index == order) {
      // For an even order, opposite roots pair off into inverse hyperbolic tangents.
      result.add(
          is_even ? apply_function("ArcTanh", {z}) * Scalar(-1)
                  : weight * apply_function(
                                 "Log", {Sum(below) + above * cosine_of_turn(turn) * Scalar(-1)}));
      continue;
    }
    result.add(is_even
                   ? weight * apply_function("ArcTanh", {middle / as_term(squares)}) * Scalar(-1)
                   : weight * apply_function("Log", {squares + middle * Scalar(-1)}));
    const Sum slope = (Sum(z) + cosine_of_turn(turn) * Scalar(-1)) * sine_of_turn(turn).pow(-1);
    result.add(sine_of_turn(turn * k) * apply_function("ArcTan", {slope}) * Scalar(-2));
  }
  return result;
}

}  // namespace

Rewrites sum_over_roots_of_unity(const Integrand& integrand) {
  const bool first_is_root = is_radical(integrand.factors[0]);
  const Factor& root = integrand.factors[first_is_root ? 0 : 1];
  const Polynomial& radicand = root.base->polynomial();
  const Polynomial& pole = integrand.factors[first_is_root ? 1 : 0].base->polynomial();
  ensure(root.exponent.is_number(), "the order of the root is rational");
  const Rational raised = root.exponent.content() + 1;
  if (raised.denominator() > max_order) {
    return {};
  }
  const long order = raised.denominator().to_count();
  const long k = raised.numerator().to_count();
  const Scalar determinant = radicand[1] * pole[0] - radicand[0] * pole[1];
  const Scalar ratio = pole[1] / determinant;
  const int sign = sign_of(ratio.factored()).value;
  const Term above = any_root(numerator_of(sign * ratio), order);
  const Term below = any_root(denominator_of(ratio), order);
  Rewrite rewrite;
  rewrite.add(sum_over_roots(above * Term(root.base, Rational(1, order)), below, k, order,
                             sign > 0 ? 1 : 0) *
              ((below / above).pow(k) * -determinant.inverse()));
  return alone(std::move(rewrite));
}

}  // namespace primitiva::integrator
