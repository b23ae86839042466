#include "integrator/algebra/kernels/exponential.h"

#include "integrator/algebra/budget.h"
#include "integrator/algebra/kernels/angle.h"
#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"

namespace primitiva::integrator {
namespace {

// Exp(term) as a product without an exponential, where that is simpler.
std::optional<Term> without_exponential(const Term& term) {
  const Base* call = only_call(term);
  if (call == nullptr) {
    return std::nullopt;
  }
  const Scalar count = to_scalar(term.constant_part());
  if (call->is_call("Log")) {
    return power(main_argument(call), count);
  }
  if (call->is_call("ProductLog") && count.is_integer()) {
    return power(as_term(main_argument(call)) / Term(call, 1), count);
  }
  return std::nullopt;
}

// Exp(term) for a constant term that holds logarithms or a multiple of I*Pi.
std::optional<Term> constant_exponential(const Term& term) {
  const Factors& factors = term.factors();
  if (factors.size() == 1 && factors[0].base->is_call("Log") && factors[0].exponent.is_one()) {
    return power(main_argument(factors[0].base), term.coefficient());
  }
  const std::optional<Sum> real = over_imaginary_unit(term);
  if (!real || !real->is_scalar() || !Constants::current().has_symbol("Pi")) {
    return std::nullopt;
  }
  const Scalar turns = real->terms()[0].coefficient() / Constants::current().symbol("Pi");
  return turns.is_number() ? std::optional(power(Scalar(-1), turns)) : std::nullopt;
}

}  // namespace

bool is_natural(const Sum& radix) {
  return radix.is_scalar() && !radix.is_zero() &&
         Constants::current().is_symbol(radix.terms()[0].coefficient(), "E");
}

Term exponential(const Sum& radix, const Sum& exponent) {
  if (radix.is_zero() && exponent.has_variable()) {
    throw Refusal(Status::bad_input, "a power of zero has the variable in its exponent");
  }
  if (radix == Scalar(1)) {
    return {};
  }
  Term result;
  Sum rest = exponent;
  if (is_natural(radix)
          ? !exponent.is_scalar()
          : !radix.has_variable() && families_of(exponent).any_of(Family::logarithm)) {
    const Term scale = apply_function("Log", {radix});
    const bool has_calls = !families_of(exponent).within(Family::algebraic);
    const Sum terms = has_calls ? opened(exponent) : exponent;
    rest = {};
    for (const Term& term : terms.terms()) {
      const std::optional<Term> simple = term.has_variable() ? without_exponential(term * scale)
                                                             : constant_exponential(term * scale);
      if (simple) {
        result *= *simple;
      } else {
        rest.add(term);
      }
    }
  }
  const Term argument = as_argument(rest);
  if (!argument.has_variable()) {
    return result * power(radix, argument.coefficient());
  }
  result.multiply(BaseTable::current().exponential(radix, argument.variable_part()),
                  argument.coefficient());
  return result;
}

Term exponential(const Sum& exponent) {
  return exponential(Constants::current().symbol("E"), exponent);
}

Term logarithm_of_exponential(const Factor& factor) {
  const auto& [radix, argument] = factor.base->exponential();
  const Term scaled = argument * factor.exponent;
  return is_natural(radix) ? scaled : scaled * apply_function("Log", {radix});
}

}  // namespace primitiva::integrator
