// Random instances of integrands that are written as text, in the files of forms/.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "suites/generator/dice.h"

namespace primitiva::suites::generator {

/// Names that get their meanings together: each alternative has one formula for each name.
struct Choice {
  std::vector<std::string> names;
  std::vector<std::vector<syntax::Expr>> alternatives;
};

struct Form {
  syntax::Expr formula;
  bool has_closed_form = true;
};

struct Forms {
  std::vector<Choice> choices;
  std::vector<Form> forms;
};

/// Throws `syntax::Error`, which quotes the bad line.
Forms read_forms(std::string_view text);

/// The formula with one random value for each name, coefficient and exponent. Throws
/// `syntax::Error` if these divide by zero.
syntax::Expr instance(const syntax::Expr& formula, const std::vector<Choice>& choices, Dice& dice);

}  // namespace primitiva::suites::generator
