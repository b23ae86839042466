// The kinds of base, by which rules are looked up.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "integrator/algebra/terms/base.h"

namespace primitiva::integrator {

/// An algebraic base has a kind by its degree or its shape, and any other by its kernels.
enum class BaseKind : std::uint8_t {
  linear,
  quadratic,
  higher,
  sum,
  product,
  exponential,
  periodic,
  logarithm,
  inverse,
  special,
  /// With kernels of several families, counting the variable itself as one.
  mixed
};

constexpr auto kind_names = std::to_array<std::string_view>(
    {"linear", "quadratic", "higher", "sum", "product", "exponential", "periodic", "logarithm",
     "inverse", "special", "mixed"});

constexpr std::size_t index_of(BaseKind kind) { return static_cast<std::size_t>(kind); }

/// A bit of its own for each of `Sin`, `Cos`, `Sinh` and `Cosh`.
inline std::uint8_t periodic_bit(const Function& function) {
  return 1U << ((function.parity == Parity::odd ? 0 : 1) + (function.is_hyperbolic ? 2 : 0));
}

BaseKind kind_of_polynomial(long degree);
BaseKind kind_of(Families families);
BaseKind kind_of(const Base* base);

}  // namespace primitiva::integrator
