// The layout of tree nodes, and constructors that do not normalise.
#pragma once

#include <primitiva/expr.h>

namespace primitiva::syntax {

struct Expr::Node {
  Kind kind = Kind::number;
  std::uint16_t depth = 0;
  std::size_t leaves = 1;
  std::size_t hash = 0;
  /// Points into the derived node, so that a node is one allocation.
  std::span<const Expr> operands;
};

/// A handle to a node that is never freed. Copying it counts no references.
inline Expr immortal(const Expr::Node& node) {
  return Expr(std::shared_ptr<const Expr::Node>(std::shared_ptr<void>(), &node));
}

inline std::size_t mix_hash(std::size_t seed, std::size_t value) {
  const std::size_t mixed = (seed ^ value) * 0x9E3779B97F4A7C15U + 1;
  return mixed ^ (mixed >> 29U);
}

/// A sum, product or power with exactly these operands.
Expr assemble(Kind kind, std::span<const Expr* const> operands);
Expr assemble(Kind kind, std::vector<Expr> operands);
Expr assemble_power(const Expr& base, const Expr& exponent);
Expr assemble_call(std::string_view name, std::vector<Expr> arguments);

}  // namespace primitiva::syntax
