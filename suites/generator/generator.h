// Seeded random integrands, to find the gaps that a fixed suite hides.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "reports/record.h"

namespace primitiva::suites::generator {

enum class Family : std::uint8_t {
  linear,
  binomial,
  quadratic,
  rational,
  exp_log,
  elementary,
  trig,
  hyperbolic,
  exponential,
  logarithm,
  inverse,
  special
};
inline constexpr auto family_names = std::to_array<std::string_view>(
    {"linear", "binomial", "quadratic", "rational", "exp-log", "elementary", "trig", "hyperbolic",
     "exponential", "logarithm", "inverse", "special"});

/// Distinct problems, the same on every machine. A smaller count gives the first of them. Those of
/// `exp_log` and `elementary` have references.
std::vector<reports::Problem> generate(Family family, std::size_t count, std::uint64_t seed);

}  // namespace primitiva::suites::generator
