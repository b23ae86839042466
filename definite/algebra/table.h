// Formulas kept as text: each row is `form | condition | result`. A row may go on in indented
// lines, and a line that starts with # is a comment.
#pragma once

#include <functional>

#include "definite/parameters/relations.h"

namespace primitiva::definite {

struct Formula {
  Expr form;
  Expr condition;
  Expr result;
};

std::vector<Formula> read_table(std::string_view text);

/// Whether the form is a call of the same function with as many arguments.
bool has_head_of(const Formula& formula, const Expr& applied);
/// Whether `test` passes each part of a conjunction, with the symbols bound.
bool holds(const Expr& condition, const Bindings& bindings,
           const std::function<bool(const Expr&)>& test);
/// The result with its symbols bound, and each `Sum[term, {k, first, last}]` written out.
Expr instantiated(const Expr& result, const Bindings& bindings);

}  // namespace primitiva::definite
