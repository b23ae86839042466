// Calls of functions, in a form that lets equal terms merge.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "integrator/algebra/terms/base.h"

namespace primitiva::integrator {

/// The call in its one form: in the functions that it means, with signs and the imaginary unit
/// pulled out of the argument, and with exact values put in.
Term apply_function(const std::string& name, std::vector<Sum> arguments);

/// The argument that may hold the variable.
inline const Sum& main_argument(const Base* kernel) {
  const Call& call = kernel->call();
  return call.function != nullptr ? call.arguments[call.function->main] : call.arguments.back();
}

/// A formula of the function's row at these arguments, with `extra` for the names `t` and `k`.
Sum evaluate_row(const syntax::Expr& formula, const Call& call, const Sum& extra = {});

Term imaginary_unit();

/// The value divided by `I`, if each of its terms has that factor.
std::optional<Sum> over_imaginary_unit(const Sum& value);

/// Null unless the term is a constant times a call of one argument.
const Base* only_call(const Term& term);

/// Null unless the term is a constant times a logarithm.
const Sum* argument_of_logarithm(const Term& term);

}  // namespace primitiva::integrator
