// Expression trees as written: build, read, print and measure them.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace primitiva::syntax {

enum class Kind : std::uint8_t { number, symbol, sum, product, power, call };

/// An immutable tree behind a cheap handle, in a light normal form.
/// Functions and the constants `Pi`, `E` and `I` carry their Wolfram names.
class Expr {
 public:
  struct Node;

  /// The number zero.
  Expr();
  explicit Expr(std::shared_ptr<const Node> node);

  [[nodiscard]] Kind kind() const;
  /// The value of a number.
  [[nodiscard]] const mpq_class& value() const;
  /// The name of a symbol or of a called function.
  [[nodiscard]] const std::string& name() const;
  /// Terms, factors (a numeric one first), base and exponent, or arguments.
  [[nodiscard]] std::span<const Expr> operands() const;
  /// A hash of the structure, the same on every run.
  [[nodiscard]] std::size_t hash() const;
  [[nodiscard]] const Node& node() const { return *node_; }

 private:
  std::shared_ptr<const Node> node_;
};

/// Text that cannot be read, a division by zero, or an expression beyond the stated limits.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

Expr number(long value);
Expr number(mpq_class value);
Expr symbol(std::string_view name);
/// Flattens, sorts, adds the numbers and merges equal terms.
Expr sum(std::vector<Expr> terms);
/// Flattens, sorts, multiplies the numbers and merges equal bases. Never distributes over a sum.
Expr product(std::vector<Expr> factors);
/// An integer exponent distributes over a product and multiplies into a power; no other does.
Expr power(const Expr& base, const Expr& exponent);
/// `Sqrt` and `Exp` become powers; every other call stays as it is.
Expr call(std::string_view name, std::vector<Expr> arguments);

Expr operator+(const Expr& left, const Expr& right);
Expr operator-(const Expr& left, const Expr& right);
Expr operator*(const Expr& left, const Expr& right);
Expr operator/(const Expr& left, const Expr& right);
Expr operator-(const Expr& operand);
bool operator==(const Expr& left, const Expr& right);
/// A total order on trees, the same on every run: negative, zero or positive.
int compare(const Expr& left, const Expr& right);

/// Whether `part` occurs in `whole` as a subtree.
bool contains(const Expr& whole, const Expr& part);
/// `whole` with every subtree equal to `from` replaced by `to`.
Expr substitute(const Expr& whole, const Expr& from, const Expr& to);

/// Reads Wolfram syntax or ordinary infix. Throws `Error`, which names the cause and the place.
Expr parse(std::string_view text);

enum class Format : std::uint8_t { wolfram, infix, latex, sympy, maxima, fricas, giac };

/// Wolfram and infix text reads back as the same tree.
std::string print(const Expr& expr, Format format = Format::wolfram);

/// Mathematica's LeafCount, after the arithmetic that it does unasked: `2*I*x` has 5 leaves,
/// `-(a + b)` has 7 and `Sqrt[2*a]` has 11.
std::size_t leaf_size(const Expr& expr);
/// The leaves of the tree as it stands, in constant time. A fraction or `I` counts 3.
std::size_t written_size(const Expr& expr);

enum class FunctionClass : std::uint8_t {
  rational = 1,
  algebraic,
  elementary,
  special,
  hypergeometric,
  appell,
  root_sum,
  unevaluated
};

/// The highest class of any function or power in the tree.
FunctionClass function_class(const Expr& expr);

}  // namespace primitiva::syntax
