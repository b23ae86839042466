#include "integrator/steps/rational/root_sums.h"

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/together.h"
#include "integrator/steps/rational/proper_fraction.h"

namespace primitiva::integrator {
namespace {

constexpr long lowest_degree_for_root_sum = 6;

// Takes the part at one pole out of numerator/(pole^order * others), and leaves a numerator over
// the others. The order falls by Hermite's reduction.
std::optional<Polynomial> take_pole(Polynomial numerator, const Polynomial& pole, long order,
                                    const Polynomial& others, Rewrite& rewrite) {
  const Polynomial slope = pole.derivative();
  for (; order > 1; --order) {
    const auto part = divide_modulo(numerator, Scalar(1 - order) * slope * others, pole);
    if (!part) {
      return std::nullopt;
    }
    rewrite.add(as_term(*part) * as_term(pole).pow(1 - order));
    const Polynomial derivative = part->derivative() * pole + Scalar(1 - order) * *part * slope;
    numerator = divide(numerator - derivative * others, pole).quotient;
  }
  const std::optional<Polynomial> part = divide_modulo(numerator, others, pole);
  if (part && !part->is_zero()) {
    const Rewrite sum = sum_over_roots_of(*part, pole);
    rewrite.add(sum.done());
    std::ranges::for_each(sum.nonzero(),
                          [&](const Scalar& value) { rewrite.assume_nonzero(value); });
  }
  return part ? std::optional(divide(numerator - *part * others, pole).quotient) : std::nullopt;
}

}  // namespace

Rewrite sum_over_roots_of(const Polynomial& numerator, const Polynomial& denominator) {
  const Sum root = apply_function("Slot", {Scalar(1)});
  const auto value_at_root = [&root](const Polynomial& polynomial) {
    const Term whole = as_term(polynomial.shifted(-polynomial.order()));
    const Polynomial primitive =
        whole.has_variable() ? whole.factors()[0].base->polynomial() : Polynomial{1};
    return as_term(evaluate(primitive, root)) * as_term(root).pow(polynomial.order()) *
           whole.coefficient();
  };
  const Term residue = value_at_root(numerator) / value_at_root(denominator.derivative());
  const Term summand = residue.with_coefficient(1) *
                       apply_function("Log", {Sum(Term(variable_base(), 1)) + root * Scalar(-1)});
  Rewrite rewrite;
  rewrite.add(apply_function("RootSum", {apply_function("Function", {evaluate(denominator, root)}),
                                         apply_function("Function", {summand})}) *
              residue.coefficient());
  rewrite.assume_nonzero(denominator.leading());
  rewrite.assume_nonzero(discriminant(denominator));
  return rewrite;
}

std::optional<Rewrite> with_root_sums(const Term& rational) {
  Polynomial numerator{rational.coefficient()};
  Term denominator;
  for (const auto& [base, exponent] : rational.factors()) {
    const long count = exponent.content().to_count();
    if (count > 0) {
      numerator = numerator * base->polynomial().pow(count);
    } else {
      denominator *= in_irreducibles(Term(base, -count));
    }
  }
  Rewrite rewrite;
  for (const auto& [base, exponent] : Factors(denominator.factors())) {
    if (base->degree() < lowest_degree_for_root_sum || base->polynomial().term_count() == 2) {
      continue;
    }
    denominator.multiply(base, -exponent);
    const auto rest = take_pole(numerator, base->polynomial(), exponent.content().to_count(),
                                *as_polynomial(denominator), rewrite);
    if (!rest) {
      return std::nullopt;
    }
    numerator = *rest;
  }
  rewrite.add_integral(numerator, denominator.pow(-1));
  return rewrite.done().is_zero() ? std::nullopt : std::optional(std::move(rewrite));
}

}  // namespace primitiva::integrator
