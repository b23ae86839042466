#include "integrator/algebra/kernels/derivative.h"

#include <algorithm>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/exponential.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/together.h"
#include "syntax/functions.h"

namespace primitiva::integrator {
namespace {

// With respect to the main argument. The n-th derivative of an unknown f is Derivative(n, f, z).
std::optional<Sum> outer_derivative(const Call& call) {
  const std::vector<Sum>& arguments = call.arguments;
  if (call.function != nullptr) {
    const auto& formula = call.function->derivative;
    return formula ? std::optional(evaluate_row(*formula, call)) : std::nullopt;
  }
  if (call.name == "Derivative" && arguments.size() == 3) {
    return apply_function(call.name, {arguments[0] + Scalar(1), arguments[1], arguments[2]});
  }
  if (arguments.size() == 1 && !syntax::wolfram_name(call.name) &&
      !syntax::is_structure_name(call.name)) {
    return apply_function("Derivative",
                          {Scalar(1), Constants::current().symbol(call.name), arguments[0]});
  }
  return std::nullopt;
}

std::optional<Sum> derivative_of_call(const Base* base) {
  const Sum& argument = main_argument(base);
  if (std::ranges::count_if(base->call().arguments, &Sum::has_variable) > 1 ||
      !argument.has_variable()) {
    return std::nullopt;
  }
  if (base->is_call("Log")) {
    return logarithmic_derivative(as_term(argument));
  }
  const std::optional<Sum> outer = outer_derivative(base->call());
  const std::optional<Sum> inner = outer ? derivative_of(argument) : std::nullopt;
  return inner ? std::optional(*inner * *outer) : std::nullopt;
}

std::optional<Sum> logarithmic_derivative_of(const Base* base) {
  if (base->is(Base::Type::exponential)) {
    return derivative_of(logarithm_of_exponential({base, 1}));
  }
  if (base->is(Base::Type::product)) {
    return logarithmic_derivative(base->product());
  }
  const std::optional<Sum> derivative = derivative_of(base);
  return derivative ? std::optional(*derivative * Term(base, -1)) : std::nullopt;
}

}  // namespace

std::optional<Sum> logarithmic_derivative(const Term& value) {
  Sum result;
  for (const auto& [base, exponent] : value.factors()) {
    const std::optional<Sum> part = base->has_variable ? logarithmic_derivative_of(base) : Sum();
    if (!part) {
      return std::nullopt;
    }
    result.add(*part, exponent);
  }
  return result;
}

std::optional<Sum> derivative_of(const Sum& value) {
  Sum result;
  for (const Term& term : value.terms()) {
    const std::optional<Sum> rate = logarithmic_derivative(term);
    if (!rate) {
      return std::nullopt;
    }
    result.add(*rate, term);
  }
  return result;
}

std::optional<Sum> derivative_of(const Base* base) {
  if (!base->has_variable) {
    return Sum();
  }
  if (is_polynomial(base)) {
    return as_term(base->polynomial().derivative());
  }
  return base->is(Base::Type::call) ? derivative_of_call(base) : derivative_of(value_of(base));
}

std::optional<Term> slope_of(const Sum& value) {
  const std::optional<Sum> derivative = derivative_of(value);
  return derivative ? std::optional(together(*derivative)) : std::nullopt;
}

}  // namespace primitiva::integrator
