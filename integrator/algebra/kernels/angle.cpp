#include "integrator/algebra/kernels/angle.h"

#include <algorithm>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/traversal.h"

namespace primitiva::integrator {
namespace {

const char* periodic_name(bool is_sine, int s) {
  return is_sine ? (s > 0 ? "Sin" : "Sinh") : (s > 0 ? "Cos" : "Cosh");
}

// The coefficient of Pi in the constant term, or that of I*Pi for a hyperbolic function.
Rational turns_in(const Sum& argument, int s) {
  for (const Term& term : argument.terms()) {
    const std::optional<Sum> real = s > 0 ? std::optional<Sum>(term) : over_imaginary_unit(term);
    if (real && real->is_scalar()) {
      return Constants::current().coefficient_of("Pi", real->terms()[0].coefficient());
    }
  }
  return 0;
}

// The function at `rest` plus a number of quarter turns.
Term turned(bool is_sine, int s, const Sum& rest, long quarters) {
  const long phase = (quarters % 4 + 4) % 4;
  const bool gives_sine = is_sine == (phase % 2 == 0);
  const Term value = gives_sine ? sine_of(rest, s) : cosine_of(rest, s);
  if (s < 0) {
    return value * imaginary_unit().pow(phase);
  }
  const bool is_negated = is_sine ? phase >= 2 : (phase == 1 || phase == 2);
  return value * Scalar(is_negated ? -1 : 1);
}

std::optional<Term> without_turns(bool is_sine, int s, const Sum& argument) {
  if (!Constants::current().has_symbol("Pi")) {
    return std::nullopt;
  }
  const Sum terms = opened(argument);
  const Rational turns = turns_in(terms, s);
  if (turns.is_zero()) {
    return std::nullopt;
  }
  const Term shift = (s > 0 ? Term() : imaginary_unit()) * Constants::current().symbol("Pi");
  const Sum rest = terms + shift * Scalar(-turns);
  if (rest.is_zero() && s > 0) {
    return cosine_of_turn(is_sine ? Rational(1, 2) - turns : turns);
  }
  if (!(2 * turns).is_integer()) {
    return std::nullopt;
  }
  const Rational quarters = 2 * turns - 4 * (turns / 2).floor();
  return turned(is_sine, s, s > 0 ? rest : with_scalar_coefficients(rest), quarters.to_count());
}

// The sine or cosine of an inverse function of the same sort is algebraic.
std::optional<Term> of_inverse(bool is_sine, int s, const Term& argument) {
  const Factors& factors = argument.factors();
  if (factors.size() != 1 || !argument.coefficient().is_one() || !factors[0].exponent.is_one() ||
      !factors[0].base->is(Base::Type::call)) {
    return std::nullopt;
  }
  const Call& inner = factors[0].base->call();
  if (inner.function == nullptr || !inner.function->sine ||
      inner.function->is_hyperbolic != (s < 0)) {
    return std::nullopt;
  }
  return as_term(evaluate_row(is_sine ? *inner.function->sine : *inner.function->cosine, inner));
}

}  // namespace

Term sine_of(const Sum& argument, int s) {
  return apply_function(periodic_name(true, s), {argument});
}

Term cosine_of(const Sum& argument, int s) {
  return apply_function(periodic_name(false, s), {argument});
}

Term cosine_of_turn(Rational turn) {
  turn = turn - (turn / 2).floor() * 2;
  turn = turn > 1 ? 2 - turn : turn;
  if (turn > Rational(1, 2)) {
    return cosine_of_turn(1 - turn) * Scalar(-1);
  }
  // Each of these cosines is half the square root of a whole number.
  for (const auto& [known, radicand] : {std::pair{Rational(0), 4L},
                                        {Rational(1, 6), 3},
                                        {Rational(1, 4), 2},
                                        {Rational(1, 3), 1},
                                        {Rational(1, 2), 0}}) {
    if (turn == known) {
      return power(Scalar(radicand), Rational(1, 2)) * Scalar(Rational(1, 2));
    }
  }
  return {BaseTable::current().call("Cos", {Constants::current().symbol("Pi") * turn}), 1};
}

Term apply_periodic(const Function& function, const Sum& argument) {
  const bool is_sine = function.parity == Parity::odd;
  const int s = function.is_hyperbolic ? -1 : 1;
  const auto of_partner = [&](const Sum& real) {
    return is_sine ? imaginary_unit() * sine_of(real, -s) : cosine_of(real, -s);
  };
  if (argument.is_zero()) {
    return {is_sine ? 0 : 1};
  }
  if (const std::optional<Sum> real = over_imaginary_unit(argument)) {
    return of_partner(*real);
  }
  if (std::optional<Term> value = without_turns(is_sine, s, argument)) {
    return std::move(*value);
  }
  Sum plain = argument.has_variable() ? as_argument(argument) : argument;
  if (plain.is_zero()) {
    return {is_sine ? 0 : 1};
  }
  if (const std::optional<Sum> real = over_imaginary_unit(plain)) {
    return of_partner(*real);
  }
  const Scalar sign = sign_of(plain.leading_term().coefficient()).value;
  plain = plain * sign;
  const std::optional<Term> algebraic =
      plain.size() == 1 ? of_inverse(is_sine, s, plain.terms()[0]) : std::nullopt;
  const Term value =
      algebraic ? *algebraic : Term(BaseTable::current().call(function.name, {plain}), 1);
  return is_sine ? value * sign : value;
}

Angle angle_of(const Base* periodic_kernel) {
  const Call& call = periodic_kernel->call();
  const int s = call.function->is_hyperbolic ? -1 : 1;
  const bool is_sine = call.function->parity == Parity::odd;
  const Base* other = BaseTable::current().call(periodic_name(!is_sine, s), call.arguments);
  return {as_term(call.arguments[0]), s, is_sine ? periodic_kernel : other,
          is_sine ? other : periodic_kernel};
}

std::optional<Angle> only_angle(const Factors& factors) {
  const std::vector<const Base*> kernels = outer_kernels(factors);
  if (kernels.empty() || kernels.size() > 2 || !is_periodic_kernel(kernels[0])) {
    return std::nullopt;
  }
  Angle angle = angle_of(kernels[0]);
  const bool fits = kernels.back() == angle.sine || kernels.back() == angle.cosine;
  return fits ? std::optional(std::move(angle)) : std::nullopt;
}

std::optional<Scalar> constant_slope(const Term& argument) {
  const Term varying = argument.variable_part();
  const Factors& factors = varying.factors();
  if (factors.size() != 1 || !factors[0].exponent.is_one() || !is_linear(factors[0].base)) {
    return std::nullopt;
  }
  return to_scalar(argument.constant_part()) * factors[0].base->polynomial()[1];
}

std::optional<Scalar> by_pythagoras(const Sum& value) {
  const auto is_square = [](const Term& term) {
    return term.factors().size() == 1 && is_periodic_kernel(term.factors()[0].base) &&
           term.factors()[0].exponent == 2;
  };
  if (value.size() != 2 || !std::ranges::all_of(value.terms(), is_square)) {
    return std::nullopt;
  }
  const Angle angle = angle_of(value.terms()[0].factors()[0].base);
  const Sum identity = Sum(Term(angle.cosine, 2)) + Term(angle.sine, 2) * Scalar(angle.s);
  const Term& first = value.terms()[0];
  const Scalar scale = first.coefficient() * (first.factors()[0].base == angle.sine ? angle.s : 1);
  return value == identity * scale ? std::optional(scale) : std::nullopt;
}

}  // namespace primitiva::integrator
