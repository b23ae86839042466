// Small questions about expression trees.
#pragma once

#include <primitiva/expr.h>

#include <optional>
#include <string>
#include <vector>

namespace primitiva::checker {

using syntax::Expr;

/// `x`, the variable of every rule.
const Expr& variable();

/// The tree as a rule file would write it.
std::string text_of(const Expr& tree);
/// The same, cut short for a message.
std::string excerpt_of(const Expr& tree);

bool is_call(const Expr& tree, std::string_view name);
bool is_integer(const Expr& tree);

/// The symbols other than `x`, `Pi`, `E` and `I`, each once.
std::vector<Expr> parameters_of(const Expr& tree);

/// The factors as written, without their exponents, and without numbers other than zero.
std::vector<Expr> factors_of(const Expr& tree);

struct Line {
  Expr offset;
  Expr slope;
};

/// The tree as `offset + slope*symbol`, if it is written as linear in the symbol.
std::optional<Line> as_line(const Expr& tree, const Expr& symbol);

}  // namespace primitiva::checker
