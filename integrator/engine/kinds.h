// The kinds of factor that forms can name. A new kind is one more row in kinds.cpp.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "integrator/algebra/base.h"

namespace primitiva::integrator {

struct FactorKind {
  std::string_view name;
  /// How a form writes such a base, with the coefficients `a`, `b`, `c` in order; empty if none
  /// can.
  std::string_view pattern;
  bool (*matches)(const Base*);
  Scalar (*coefficient)(const Base*, long index);
};

constexpr std::size_t max_kinds = 15;

/// A base has the first kind that matches it; the last one matches all.
std::span<const FactorKind> factor_kinds();
std::size_t kind_of(const Base* base);

}  // namespace primitiva::integrator
