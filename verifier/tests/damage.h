// The experiment in which correct antiderivatives are damaged and the verifier must notice.
#pragma once

#include <primitiva/expr.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace primitiva::verifier::damage {

struct Reference {
  syntax::Expr integrand;
  syntax::Expr antiderivative;
  syntax::Expr variable;
};

constexpr auto kinds = std::to_array<std::string_view>(
    {"coefficient", "exponent", "sign", "dropped term", "merged roots", "error of 1e-9", "far sign",
     "far term", "far period", "no value"});

struct Tally {
  /// For each kind of damage, the number of each `Verdict`.
  std::array<std::array<std::size_t, 5>, kinds.size()> verdicts{};
  /// Left out, because only the constant of integration changed.
  std::size_t harmless = 0;
  /// The damaged antiderivatives that were `verified`, with their integrands.
  std::vector<std::string> escapes;
};

/// Whether two expressions differ by a piecewise constant, judged by differences of their values at
/// hundreds of points. It uses neither the verifier's derivatives nor its choice of points.
bool differ_by_constant(const syntax::Expr& left, const syntax::Expr& right,
                        const syntax::Expr& variable);

/// Verifies `count` damaged references, the kinds in turn. Throws `std::runtime_error` if the
/// references offer no place for some kind of damage.
Tally run(std::span<const Reference> references, std::size_t count, std::uint64_t seed);

}  // namespace primitiva::verifier::damage
