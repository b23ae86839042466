#include "integrator/algebra/derivative.h"

#include "integrator/algebra/function.h"
#include "integrator/algebra/power.h"

namespace primitiva::integrator {
namespace {

std::optional<Sum> derivative_of(const Sum& value) {
  Sum result;
  for (const Term& term : value.terms()) {
    for (const auto& [base, exponent] : term.factors()) {
      const std::optional<Sum> inner = base->has_variable ? integrator::derivative_of(base) : Sum();
      if (!inner) {
        return std::nullopt;
      }
      result.add(*inner, term * Term(base, -1) * exponent);
    }
  }
  return result;
}

// With respect to the last argument.
std::optional<Term> outer_derivative(const Base* call) {
  const std::vector<Sum>& arguments = call->arguments;
  if (call->name == "Power" && arguments.size() == 2 && !arguments[0].has_variable()) {
    return Term(call, 1) * apply_function("Log", {arguments[0]});
  }
  if (arguments.size() != 1) {
    return std::nullopt;
  }
  if (call->name == "Log") {
    return power(arguments[0], -1);
  }
  if (call->name == "Sin" || call->name == "Cos") {
    return call->name == "Sin" ? apply_function("Cos", arguments)
                               : apply_function("Sin", arguments) * Scalar(-1);
  }
  return std::nullopt;
}

}  // namespace

std::optional<Sum> derivative_of(const Base* base) {
  if (is_polynomial(base)) {
    return as_term(base->polynomial.derivative());
  }
  if (base->type != Base::Type::call) {
    return derivative_of(base->value);
  }
  const std::optional<Term> outer = outer_derivative(base);
  const std::optional<Sum> inner = outer ? derivative_of(base->arguments.back()) : std::nullopt;
  return inner ? std::optional(*inner * *outer) : std::nullopt;
}

}  // namespace primitiva::integrator
