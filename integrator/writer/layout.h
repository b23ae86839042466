// Expressions with their leaf counts, cheap enough to build many and keep one.
#pragma once

#include <primitiva/expr.h>

#include <array>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "integrator/algebra/scalars/rational.h"
#include "integrator/algebra/short_vector.h"

namespace primitiva::integrator {

/// Exponents in a layout count in parts of this size; any other exponent is inside a piece.
constexpr int whole_exponent = 5040;

struct Piece;

struct PiecePower {
  const Piece* piece;
  int exponent;
  friend bool operator==(const PiecePower&, const PiecePower&) = default;
};

struct Monomial {
  Rational coefficient = 1;
  ShortVector<PiecePower, 6> powers;
};

/// The product of primes to fractional powers with one denominator, each below one.
struct NumberRadical {
  long degree = 1;
  std::vector<std::pair<Rational, long>> prime_powers;
  friend bool operator==(const NumberRadical&, const NumberRadical&) = default;
};

/// The sine, cosine and tangent of one angle, and their reciprocals in the same order.
struct AnglePieces {
  std::array<const Piece*, 6> functions;
};

struct Piece {
  enum class Type : std::uint8_t { symbol, sum, bracket, power, call, number_radical };

  Type type = Type::symbol;
  int leaves = 1;
  /// For a sum, the leaves of its negative written term by term.
  int negated_leaves = 0;
  std::string name;
  /// Terms, the one content of a bracket, base and exponent, or arguments.
  std::vector<Monomial> parts;
  /// For a bracket: the same value in pieces that whole powers of it can cancel against.
  std::optional<Monomial> expansion;
  NumberRadical radical;
  /// For a function of an angle: its fellows, and the powers of sine and cosine that it is.
  const AnglePieces* angle = nullptr;
  int sine_order = 0;
  int cosine_order = 0;
  /// Built on demand.
  mutable std::optional<syntax::Expr> tree;
};

/// Multiplies by a piece to an exponent that counts in parts.
void multiply(Monomial& monomial, const Piece* piece, int exponent);
/// Multiplies by a whole power of another monomial.
void multiply(Monomial& monomial, const Monomial& other, long count = 1);

inline int leaves_of_power(int piece_leaves, int exponent) {
  if (exponent == 0 || exponent == whole_exponent) {
    return exponent == 0 ? 0 : piece_leaves;
  }
  return piece_leaves + (exponent % whole_exponent == 0 ? 2 : 4);
}

constexpr int fraction_leaves = 3;

inline int leaves_of_number(const Rational& number) {
  return number.is_integer() ? 1 : fraction_leaves;
}

/// The leaves of the monomial under another coefficient, with the sign and the radicals of numbers
/// placed where they cost least.
int leaves(const Monomial& monomial, const Rational& coefficient);
inline int leaves(const Monomial& monomial) { return leaves(monomial, monomial.coefficient); }

/// The leaves of a monomial under any coefficient, for trying many.
class LeafCount {
 public:
  explicit LeafCount(const Monomial& monomial);

  /// With the monomial's coefficient divided by this number.
  [[nodiscard]] int over(const Rational& divisor) const {
    const Rational& own = monomial_->coefficient;
    if (own.is_small() && divisor.is_small()) {
      const long above = own.small_numerator() * divisor.small_denominator();
      const long below = own.small_denominator() * divisor.small_numerator();
      if (below == 1 || below == -1 || above % below == 0) {
        return above == below    ? by_sort_.one
               : above == -below ? by_sort_.minus_one
                                 : by_sort_.integer;
      }
      if (!has_radical_) {
        return by_sort_.fraction;
      }
    }
    return leaves(*monomial_, own / divisor);
  }

 private:
  struct BySort {
    int one;
    int minus_one;
    int integer;
    int fraction;
  };

  const Monomial* monomial_;
  BySort by_sort_;
  /// A radical of a number may take a part of a denominator.
  bool has_radical_;
};

syntax::Expr to_tree(const Monomial& monomial);

/// Owns pieces.
class PieceStore {
 public:
  const Piece* symbol(const std::string& name);
  /// For terms with these leaves in all, as they are and negated.
  const Piece* sum(std::vector<Monomial> terms, int term_leaves, int negated_term_leaves);
  const Piece* bracket(Monomial content, Monomial expansion);
  const Piece* power(Monomial base, Monomial exponent);
  const Piece* call(const std::string& name, std::vector<Monomial> arguments);
  const AnglePieces* angle(const Monomial& argument, bool is_hyperbolic);
  const Piece* number_radical(const NumberRadical& radical);

 private:
  Piece& create(Piece::Type type, std::vector<Monomial> parts);
  Piece& create_uncounted(Piece::Type type, std::vector<Monomial> parts);

  std::deque<Piece> pieces_;
  std::deque<AnglePieces> angles_;
  std::vector<const Piece*> radicals_;
};

bool has_imaginary_unit(const Monomial& monomial);

}  // namespace primitiva::integrator
