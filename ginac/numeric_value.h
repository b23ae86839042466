// Numeric values for the functions that we add to GiNaC.
#pragma once

#include <primitiva/ginac.h>

#include <optional>

namespace primitiva::ginac {

/// The value to `GiNaC::Digits` places. Empty if a symbol is left, or at a pole.
std::optional<GiNaC::numeric> numeric_value(const GiNaC::ex& expr);
std::optional<GiNaC::numeric> numeric_value(const syntax::Expr& tree);

}  // namespace primitiva::ginac
