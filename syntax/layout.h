// What all printers share: the order in which people write operands, signs and quotients.
// The trees made here are for printing only, and are not in normal form.
#pragma once

#include <primitiva/expr.h>

namespace primitiva::syntax {

/// The same tree with the terms of sums and the factors of products in the order for reading.
Expr in_reading_order(const Expr& expr);

/// A number, power or product as a sign and a quotient. Either side may be empty.
struct Quotient {
  bool negative = false;
  std::vector<Expr> numerator;
  std::vector<Expr> denominator;
};

Quotient as_quotient(const Expr& expr);

/// Whether the tree is written with a minus sign in front of a single term.
bool has_minus_sign(const Expr& expr);

/// Whether the tree is written as a product or quotient, or with a sign.
bool is_quotient(const Expr& expr);

/// The polynomial and the summand of RootSum[p &, g &], in a symbol that neither holds.
struct NamedRootSum {
  Expr root;
  Expr polynomial;
  Expr summand;
};

/// A symbol that does not occur in the tree: `stem`, or that with a number.
Expr unused_symbol(const Expr& expr, const std::string& stem);

bool is_root_sum(const Expr& expr);
NamedRootSum name_root(const Expr& root_sum);

/// Walks a pattern of the table of functions, giving its text and its arguments to `write`.
template <typename Write>
void fill_pattern(std::string_view pattern, std::span<const Expr> arguments, Write write) {
  for (std::size_t mark = 0; (mark = pattern.find('#')) != std::string_view::npos;) {
    write(pattern.substr(0, mark), &arguments[pattern[mark + 1] - '1']);
    pattern.remove_prefix(mark + 2);
  }
  write(pattern, nullptr);
}

}  // namespace primitiva::syntax
