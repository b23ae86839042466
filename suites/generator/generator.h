// Seeded random integrands, to find the gaps that a fixed suite hides.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "reports/record.h"

namespace primitiva::suites::generator {

enum class Family : std::uint8_t { linear, binomial, quadratic, rational };
inline constexpr std::array<std::string_view, 4> family_names{"linear", "binomial", "quadratic",
                                                              "rational"};

/// Distinct problems without references, the same on every machine. A smaller count gives the
/// first of them. `no_closed_form` is set as `Singularities::has_closed_form` decides.
std::vector<reports::Problem> generate(Family family, std::size_t count, std::uint64_t seed);

}  // namespace primitiva::suites::generator
