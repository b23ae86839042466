// The rules as people read them.
#pragma once

#include <primitiva/expr.h>

#include <optional>
#include <string>
#include <vector>

namespace primitiva::integrator {

struct RuleStatement {
  std::string name;
  /// File and line of the rule's text.
  std::string place;
  std::string derivation;
  std::string source;
  syntax::Expr form;
  /// The right-hand side; absent for an algorithm, which `derivation` describes.
  std::optional<syntax::Expr> gives;
  /// Lines such as `D = b*c - a*d`.
  std::vector<std::string> definitions;
  std::string valid;
  std::string when;
  std::vector<syntax::Expr> examples;
};

/// Every built-in rule, in the order of the rule files.
const std::vector<RuleStatement>& catalogue();

}  // namespace primitiva::integrator
