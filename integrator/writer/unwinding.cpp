#include "integrator/writer/unwinding.h"

#include <algorithm>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/chart.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"

namespace primitiva::integrator {
namespace {

/// offset + slope*kernel, for a quotient of the sine and the cosine of one angle.
struct Line {
  Angle angle;
  Term kernel;
  Coordinate coordinate;
  Sum offset;
  Sum slope;
};

std::optional<Line> as_line(const Sum& argument) {
  Term kernel;
  Sum offset;
  Sum slope;
  const Sum terms = opened(argument);
  for (const Term& term : terms.terms()) {
    if (term.has_variable() && !slope.is_zero() && term.variable_part() != kernel) {
      return std::nullopt;
    }
    (term.has_variable() ? slope : offset).add(term.constant_part());
    kernel = term.has_variable() ? term.variable_part() : kernel;
  }
  const bool is_quotient = std::ranges::all_of(kernel.factors(), is_periodic_kernel, &Factor::base);
  const std::optional<Angle> angle = is_quotient ? only_angle(kernel.factors()) : std::nullopt;
  const std::optional<Coordinate> coordinate = angle ? coordinate_of(kernel, *angle) : std::nullopt;
  if (!coordinate || *coordinate <= Coordinate::cosine) {
    return std::nullopt;
  }
  return Line{*angle, kernel, *coordinate, offset, slope};
}

bool looks_real(const Sum& value) {
  constexpr double rounding = 1e-9;
  const std::complex<double> sample = sample_value(to_scalar(value));
  // A root of a difference such as a - b is real for some positive parameters.
  return std::abs(sample.imag()) <= rounding * std::abs(sample) ||
         (!over_imaginary_unit(value) && !is_free_of_parameters(to_scalar(value)));
}

// Takes the angle v out of ArcTan[offset + slope*Tan[v]]. What is left is the argument of a complex
// number in the right half plane.
Sum unwound(const Line& line) {
  const Scalar sign = sign_of(line.slope.leading_term().coefficient().factored()).value;
  const Scalar turn = line.coordinate == Coordinate::tangent ? 1 : -1;
  const Sum k = line.slope * sign;
  const Sum twice = line.angle.argument * Scalar(2);
  const Term sine = sine_of(twice, 1);
  const Term cosine = cosine_of(twice, 1) * turn;
  Term quotient;
  if (line.offset.is_zero()) {
    // With k = p/q, each root is written once above the line and once below it.
    Term q;
    for (const auto& [base, exponent] : k.size() == 1 ? k.terms()[0].factors() : Factors()) {
      const Scalar& coefficient = k.terms()[0].coefficient();
      const bool is_below =
          base->is(Base::Type::constant) &&
          denominator_of(coefficient * base->scale) != denominator_of(coefficient);
      q.multiply(base, is_below ? 1 - exponent : 0);
    }
    const Sum p = k * q;
    quotient =
        sine / as_term(Sum(as_term(p + q) / as_term(p + q * Scalar(-1))) + cosine * Scalar(-1));
  } else {
    const Sum offset = line.offset * sign;
    const Sum p = Sum(Scalar(1)) + k * k * Scalar(-1) + offset * offset;
    const Sum q = offset * k * Scalar(2);
    const Sum norm = (k + Scalar(1)) * (k + Scalar(1)) + offset * offset;
    quotient = as_term(q * cosine + p * sine * Scalar(-1)) / as_term(norm + p * cosine + q * sine);
  }
  Sum result = apply_function("ArcTan", {quotient});
  const Sum angle = opened(line.angle.argument * turn);
  for (const Term& term : angle.terms()) {
    result.add(term.has_variable() ? term : Term(0));
  }
  return result * sign;
}

std::optional<Sum> continuous_form(const Base* call) {
  const bool is_circular = call->is_call("ArcTan");
  const std::optional<Line> line =
      (is_circular || call->is_call("ArcTanh") || call->is_call("ArcCoth")) &&
              families_of(main_argument(call)) == Family::periodic
          ? as_line(main_argument(call))
          : std::nullopt;
  if (!line || !looks_real(line->slope) || !looks_real(line->offset)) {
    return std::nullopt;
  }
  const Term z = as_term(main_argument(call));
  const bool has_poles = line->angle.s > 0 || line->kernel.exponent_of(line->angle.sine) == -1;
  const bool has_zeros = line->coordinate <= Coordinate::cotangent && line->angle.s > 0;
  if (!has_poles || (!has_zeros && !line->offset.is_zero())) {
    return std::nullopt;
  }
  if (!has_zeros) {
    return is_circular ? apply_function("ArcTan", {z.pow(-1)}) * Scalar(-1)
                       : apply_function("ArcTanh", {z.pow(-1)});
  }
  if (is_circular) {
    return z.pow(2) == line->kernel.pow(2) ? std::nullopt : std::optional(unwound(*line));
  }
  return apply_function("ArcTanh", {as_term(Sum(z) + z.pow(-1)).pow(-1) * Scalar(2)}) *
         Scalar(Rational(1, 2));
}

}  // namespace

Sum without_spurious_jumps(const Sum& antiderivative) {
  if (std::ranges::none_of(antiderivative.terms(), [](const Term& term) {
        const Base* call = only_call(term);
        return call != nullptr && families_of(call->call().arguments[0]) == Family::periodic;
      })) {
    return antiderivative;
  }
  Sum result;
  for (const Term& term : antiderivative.terms()) {
    const Base* call = only_call(term);
    if (const std::optional<Sum> other = call != nullptr ? continuous_form(call) : std::nullopt) {
      result.add(*other, term.constant_part());
    } else {
      result.add(term);
    }
  }
  return result;
}

}  // namespace primitiva::integrator
