// Unknown functions such as the f of f'[x]/f[x], for which a claim must hold whatever they are.
#pragma once

#include <primitiva/expr.h>

#include <set>
#include <string>

namespace primitiva::verifier {

/// Adds the functions that are named by a letter, as f and F0 are, or stand in a `Derivative`.
/// A longer name may be a function with identities of its own, so it is not arbitrary.
void collect_arbitrary_functions(const syntax::Expr& expr, std::set<std::string>& names);

/// The derivative of order `n` at `u`, in these two symbols, of a random function that belongs to
/// this name. It is entire, real on the line, and takes all real values. `n` may be any number.
syntax::Expr random_function(const std::string& name);

}  // namespace primitiva::verifier
