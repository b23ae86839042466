// Checks of identities under assumptions on their parameters, for the rule checker.
#pragma once

#include <primitiva/expr.h>
#include <primitiva/verify.h>

#include <complex>
#include <cstdint>
#include <map>
#include <optional>
#include <string>

namespace primitiva::verifier {

enum class Domain : std::uint8_t { complex, real, positive, negative };

/// The values that each symbol may take, the variable included. A symbol not named is complex.
using Assumptions = std::map<std::string, Domain>;

/// Like `verify`, but only at points that satisfy `assumptions`; the identity holds if the verdict
/// is `verified`. Either side may hold `Int[g, x]` and `Subst[h, t, u]`, where `t` may be `x`
/// itself. An integral acts as an arbitrary constant with a known derivative, so a cofactor that
/// is not piecewise constant is refuted.
Report check_derivative(const syntax::Expr& integrand, const syntax::Expr& antiderivative,
                        const syntax::Expr& variable, const Assumptions& assumptions = {});

/// Whether `left` equals `right` at the points that `check_derivative` would try. A counterexample
/// holds `left` as its integrand and `right` as its derivative.
Report check_equal(const syntax::Expr& left, const syntax::Expr& right,
                   const syntax::Expr& variable, const Assumptions& assumptions = {});

/// The value of an expression without free symbols, on principal branches. A real or imaginary
/// part that 1,024 bits cannot tell from zero is exactly zero; any other has the right sign.
/// Empty if there is a free symbol, an unknown function, a pole or an ambiguous branch.
std::optional<std::complex<long double>> evaluate(const syntax::Expr& closed);

}  // namespace primitiva::verifier
