// GiNaC pulls a sign or a number out of a sum, or does not, by the addresses of the run.
#pragma once

#include <primitiva/expr.h>

#include <utility>
#include <vector>

namespace primitiva::ginac {

/// A base and its exponent.
using Factor = std::pair<syntax::Expr, syntax::Expr>;

/// The product, as one tree whichever rational multiple of a sum stands under an integer exponent.
syntax::Expr canonical_product(const std::vector<Factor>& factors);

}  // namespace primitiva::ginac
