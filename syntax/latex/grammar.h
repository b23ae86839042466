// The recursive descent over the tokens of a formula, with a method for each rule of the grammar.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "syntax/latex/cursor.h"
#include "syntax/nesting_level.h"
#include "syntax/parser.h"

namespace primitiva::syntax::latex {

class Grammar : Cursor {
 public:
  Grammar(std::string_view text, Tokens tokens, const Reading& reading,
          std::vector<std::string>* notes);

  /// The formulas between commas, up to the end.
  std::vector<Expr> run(bool is_list);

 private:
  // parser.cpp
  NestingLevel descend();
  Expr relation();
  Expr quotient();
  Expr terms();
  /// Skips signs, and gives 1 or -1.
  Expr signs();
  [[nodiscard]] bool starts_factor() const;
  [[nodiscard]] bool next_starts_condition() const;
  Expr factors();
  [[nodiscard]] bool ends_script() const;
  /// Whether a factor follows closely that is no function, integral or differential.
  [[nodiscard]] bool continues_run() const;
  /// In print, h/2\pi is h/(2\pi).
  Expr divisor(std::size_t first);
  Expr powered();
  Expr with_exponent(Expr base);
  /// What a command or a script takes: a group, or one token.
  Expr argument();
  /// After a function or an integral sign, ^23x is an exponent or a limit 2, and then 3x.
  Expr script();
  Expr primary();
  Expr bracketed();
  Expr fraction();
  Expr root();
  Expr cases();

  // names.cpp
  /// The symbol for the name that starts at the token `first`.
  Expr meaning(const std::string& name, std::size_t first);
  /// x^2_0 is x_0^2.
  void put_subscript_first();
  Expr lettered();
  /// J_0(x), J_0^2(x), \Gamma(x), \psi^{(n)}(x) or f'(x), if one starts here.
  std::optional<Expr> lettered_function();
  /// {}_2F_1(a, b; c; z).
  Expr prescripted();
  /// Whether round brackets open there, or braces around them, as SymPy writes.
  [[nodiscard]] bool opens_arguments(std::size_t open) const;
  [[nodiscard]] std::size_t count_arguments(std::size_t open) const;
  std::vector<Expr> argument_list();
  /// A function with a name, or a parameter such as \mathrm{mass}.
  Expr worded();
  /// The 2x of \sin 2x \cos x. Once it holds the variable, only letters are added to it.
  Expr bare_argument(std::size_t function);

  // integrals.cpp
  [[nodiscard]] bool is_past_differential() const;
  std::vector<Expr> limits();
  /// It may name the variable, as in _{x=0}.
  Expr lower_limit();
  /// Makes one token of the dx that belongs to the integral here, and gives its position.
  std::optional<std::size_t> take_differential(const Token& sign);
  Expr integral();

  const Reading& reading_;
  std::string variable_;
  bool is_e_constant_;
  bool is_i_constant_;
  /// The position after the latest argument of a command or a script.
  std::size_t argument_end_ = 0;
  int depth_ = 0;
  /// The depth of the terms of the integrand, or -1 outside an integral.
  int integral_depth_ = -1;
  std::optional<std::size_t> differential_;
  bool in_bars_ = false;
  bool in_limit_ = false;
};

}  // namespace primitiva::syntax::latex
