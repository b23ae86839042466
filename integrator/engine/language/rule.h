// Rules as they are read from their files and compiled.
#pragma once

#include <primitiva/expr.h>

#include <string>
#include <vector>

#include "integrator/engine/language/deferred.h"
#include "integrator/engine/language/form.h"
#include "integrator/steps/algorithms.h"

namespace primitiva::integrator {

struct Rule {
  std::string name;
  std::string place;
  std::string derivation;
  std::string source;
  /// Its step in words, with blanks such as `{f}`. May be empty.
  std::string says;
  const Form* form = nullptr;
  /// The indexes of the form's definitions that this rule sees.
  std::vector<std::size_t> definitions;
  /// The conditions of this case, which count as part of `valid`.
  std::vector<Clause> in_case;
  /// When the identity is true.
  std::vector<Clause> valid;
  /// When it is useful.
  std::vector<Clause> when;
  /// Among the ways to match, earlier conditions count for more.
  std::vector<Clause> prefer;
  /// Whether equally preferred matches are all worked out, to keep the smallest.
  bool prefers_small = false;
  /// Whether later rules are tried even after this one succeeds.
  bool is_rival = false;
  /// Whether later rules are tried where this one ends in hypergeometric functions.
  bool is_tentative = false;
  /// Whether what it leaves may be no simpler, so that it must not follow itself often.
  bool is_speculative = false;
  /// Whether it is also tried after an earlier rule has given the user's integrand a poor answer.
  bool is_second_opinion = false;
  /// The longest formula, and most rules that are tried never need it.
  Deferred<Clause> gives;
  Algorithm algorithm = nullptr;
  std::vector<syntax::Expr> examples;
  /// Its further cases and its twins, each a rule of the same name without examples.
  std::vector<const Rule*> variants;
};

}  // namespace primitiva::integrator
