// Reads the assumptions of a user.
#pragma once

#include <primitiva/expr.h>

#include <cstdint>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace primitiva::verifier {

enum class Requirement : std::uint8_t { positive, nonnegative, nonzero, zero, real, integer };

struct Premises {
  /// What is required of each expression.
  std::vector<std::pair<syntax::Expr, Requirement>> conditions;
  /// Every symbol that an assumption names.
  std::set<std::string> real_symbols;
  /// No random point meets an equation, so each that is linear in a parameter replaces it.
  std::vector<std::pair<syntax::Expr, syntax::Expr>> replacements;

  [[nodiscard]] syntax::Expr with_replacements(syntax::Expr expr) const;
};

/// Throws `syntax::Error`, which names an assumption that cannot be read.
Premises read_premises(std::span<const syntax::Expr> assumptions, const syntax::Expr& variable);

}  // namespace primitiva::verifier
