// Calls as other systems write them, turned into Wolfram's functions and order of arguments.
#pragma once

#include <primitiva/expr.h>

namespace primitiva::syntax {

struct WrittenCall {
  std::string_view name;
  std::vector<Expr> arguments;
  /// Whether the brackets are round, so that Wolfram's conventions cannot be taken for granted.
  bool round = false;
};

/// Throws `Error` for a wrong number of arguments, or where systems disagree on their order.
Expr interpret(WrittenCall written);

/// What to tell a person about the reading of this call; empty if it has only one.
std::string_view reading_note(const WrittenCall& written);

/// Whether the name is one of Mathematica's own, and so no slip for a function that is spelt alike.
bool is_wolfram_head(std::string_view name);

}  // namespace primitiva::syntax
