#include "integrator/writer/layout.h"

#include <algorithm>
#include <numeric>

#include "integrator/algebra/budget.h"
#include "integrator/stopwatch.h"
#include "syntax/numbers.h"

namespace primitiva::integrator {
namespace {

using syntax::Expr;

constexpr int radical_leaves = 5;

// A number radical as it is written: `coefficient * radicand^exponent`.
struct WrittenRadical {
  Rational coefficient;
  Rational radicand;
  Rational exponent;
};

int leaves(const WrittenRadical& written) {
  return (written.coefficient.is_one() ? 0 : leaves_of_number(written.coefficient)) +
         leaves_of_number(written.radicand);
}

template <class Test>
WrittenRadical with_primes_below(const NumberRadical& radical, Rational coefficient,
                                 Test goes_below) {
  long common = 0;
  bool all_below = true;
  for (const auto& [prime, count] : radical.prime_powers) {
    common = std::gcd(common, goes_below(prime) ? radical.degree - count : count);
    all_below = all_below && goes_below(prime);
  }
  common = all_below ? -common : common;
  Rational radicand = 1;
  for (const auto& [prime, count] : radical.prime_powers) {
    const bool below = goes_below(prime);
    radicand = radicand * prime.pow((below ? count - radical.degree : count) / common);
    coefficient = below ? coefficient * prime : coefficient;
  }
  return {coefficient, radicand, Rational(common, radical.degree)};
}

WrittenRadical write_radical(const NumberRadical& radical, const Rational& coefficient) {
  const auto is_shared = [&](const Rational& prime) {
    return coefficient.denominator().is_multiple_of(prime);
  };
  const long shared =
      std::ranges::count_if(radical.prime_powers, is_shared, &std::pair<Rational, long>::first);
  WrittenRadical best =
      with_primes_below(radical, coefficient, [](const Rational&) { return false; });
  const auto offer = [&best](const WrittenRadical& other) {
    best = leaves(other) < leaves(best) ? other : best;
  };
  if (shared > 0) {
    offer(with_primes_below(radical, coefficient, is_shared));
  }
  if (shared > 0 && shared < std::ssize(radical.prime_powers)) {
    offer(with_primes_below(radical, coefficient, [](const Rational&) { return true; }));
  }
  return best;
}

// Whether a part of the denominator under the radical may leave a whole number in front.
bool may_clear_denominator(const NumberRadical& radical, const Rational& coefficient) {
  Rational primes = 1;
  for (const auto& power : radical.prime_powers) {
    primes = primes * power.first;
  }
  return !coefficient.is_integer() && primes.is_multiple_of(coefficient.denominator());
}

bool is_plain_radical(const PiecePower& power) {
  return power.piece->type == Piece::Type::number_radical && power.exponent == whole_exponent;
}

// How a monomial is written: the number in front, and the sum, if any, that takes its sign.
struct Plan {
  Rational coefficient;
  const Piece* negated = nullptr;
  int leaves = 0;
};

// What the factors come to, whatever stands in front of them.
struct Tally {
  int leaves = 0;
  int factors = 0;
  bool has_radical = false;
  /// The sum that takes a sign for the fewest leaves, and their number.
  const Piece* cheapest = nullptr;
  int cost_of_sign = 0;

  [[nodiscard]] int front(bool is_one, int number_leaves) const {
    return is_one && factors != 0 ? static_cast<int>(factors > 1)
                                  : number_leaves + static_cast<int>(factors != 0);
  }
};

Tally tally_of(const Monomial& monomial) {
  Tally tally{.factors = static_cast<int>(monomial.powers.size())};
  for (const PiecePower& power : monomial.powers) {
    const Piece* piece = power.piece;
    tally.has_radical = tally.has_radical || is_plain_radical(power);
    if (piece->type == Piece::Type::sum &&
        std::abs(power.exponent) % (2 * whole_exponent) == whole_exponent &&
        (tally.cheapest == nullptr || piece->negated_leaves - piece->leaves < tally.cost_of_sign)) {
      tally.cheapest = piece;
      tally.cost_of_sign = piece->negated_leaves - piece->leaves;
    }
    tally.leaves += leaves_of_power(piece->leaves, power.exponent);
  }
  return tally;
}

Plan plan(const Monomial& monomial, const Tally& tally, const Rational& coefficient) {
  Plan result{coefficient, nullptr, tally.leaves};
  for (std::size_t i = 0; tally.has_radical && i < monomial.powers.size(); ++i) {
    if (const PiecePower& power = monomial.powers[i];
        is_plain_radical(power) &&
        may_clear_denominator(power.piece->radical, result.coefficient)) {
      const WrittenRadical written = write_radical(power.piece->radical, result.coefficient);
      result.coefficient = written.coefficient;
      result.leaves += leaves_of_number(written.radicand) - 1;
    }
  }
  const int number_leaves = leaves_of_number(result.coefficient);
  int front = tally.front(result.coefficient.is_one(), number_leaves);
  if (tally.cheapest != nullptr) {
    const bool is_minus_one = result.coefficient == -1;
    const int flipped = tally.front(is_minus_one, number_leaves) + tally.cost_of_sign;
    if (flipped < front || (flipped == front && is_minus_one)) {
      front = flipped;
      result.negated = tally.cheapest;
    }
  }
  result.leaves += front;
  return result;
}

Expr to_tree(const Monomial& monomial, Rational coefficient);

Expr new_tree(const Piece* piece, bool negated) {
  std::vector<Expr> parts;
  parts.reserve(piece->parts.size());
  for (const Monomial& part : piece->parts) {
    parts.push_back(to_tree(part, negated ? -part.coefficient : part.coefficient));
  }
  switch (piece->type) {
    case Piece::Type::symbol:
      return syntax::symbol(piece->name);
    case Piece::Type::sum:
      return syntax::sum(std::move(parts));
    case Piece::Type::bracket:
      return parts[0];
    case Piece::Type::power:
      return syntax::power(parts[0], parts[1]);
    case Piece::Type::call:
      return syntax::call(piece->name, std::move(parts));
    case Piece::Type::number_radical:
      break;
  }
  const WrittenRadical written = write_radical(piece->radical, 1);
  return syntax::power(syntax::number(written.radicand.to_mpq()),
                       syntax::number(written.exponent.to_mpq()));
}

Expr to_tree(const Piece* piece, bool negated) {
  if (negated) {
    return new_tree(piece, true);
  }
  return piece->tree ? *piece->tree : piece->tree.emplace(new_tree(piece, false));
}

Expr to_tree(const Rational& number) {
  return number.is_small() ? syntax::fraction(number.small_numerator(), number.small_denominator())
                           : syntax::number(number.to_mpq());
}

Expr to_tree(const Monomial& monomial, Rational coefficient) {
  Budget::current().tick();
  if (monomial.powers.empty()) {
    return to_tree(coefficient);
  }
  const Piece* negated = plan(monomial, tally_of(monomial), coefficient).negated;
  std::vector<Expr> factors;
  factors.reserve(monomial.powers.size() + 1);
  for (const PiecePower& power : monomial.powers) {
    if (is_plain_radical(power)) {
      const WrittenRadical written = write_radical(power.piece->radical, coefficient);
      coefficient = written.coefficient;
      factors.push_back(syntax::power(to_tree(written.radicand), to_tree(written.exponent)));
      continue;
    }
    Expr base = to_tree(power.piece, power.piece == negated);
    factors.push_back(power.exponent == whole_exponent
                          ? std::move(base)
                          : syntax::power(base, to_tree(Rational(power.exponent, whole_exponent))));
  }
  coefficient = negated != nullptr ? -coefficient : coefficient;
  if (!coefficient.is_one()) {
    factors.push_back(to_tree(coefficient));
  }
  return syntax::product(std::move(factors));
}

}  // namespace

void multiply(Monomial& monomial, const Piece* piece, int exponent) {
  const auto same = std::ranges::find(monomial.powers, piece, &PiecePower::piece);
  if (same == monomial.powers.end()) {
    if (exponent != 0) {
      monomial.powers.push_back({piece, exponent});
    }
  } else if ((same->exponent += exponent) == 0) {
    monomial.powers.erase(same);
  }
}

void multiply(Monomial& monomial, const Monomial& other, long count) {
  if (!other.coefficient.is_one()) {
    monomial.coefficient = monomial.coefficient * other.coefficient.pow(count);
  }
  for (const auto& [piece, exponent] : other.powers) {
    multiply(monomial, piece,
             count == 1 ? exponent : static_cast<int>((Rational(exponent) * count).to_count()));
  }
}

int leaves(const Monomial& monomial, const Rational& coefficient) {
  return plan(monomial, tally_of(monomial), coefficient).leaves;
}

LeafCount::LeafCount(const Monomial& monomial) : monomial_(&monomial) {
  const Tally tally = tally_of(monomial);
  const auto count = [&tally](bool is_one, bool is_minus_one, int number_leaves) {
    const int front = tally.front(is_one, number_leaves);
    const int flipped = tally.front(is_minus_one, number_leaves) + tally.cost_of_sign;
    return tally.leaves + (tally.cheapest != nullptr ? std::min(front, flipped) : front);
  };
  by_sort_ = {count(true, false, 1), count(false, true, 1), count(false, false, 1),
              count(false, false, fraction_leaves)};
  has_radical_ = tally.has_radical;
}

Expr to_tree(const Monomial& monomial) {
  const InStage stage(Stage::tree);
  return to_tree(monomial, monomial.coefficient);
}

Piece& PieceStore::create_uncounted(Piece::Type type, std::vector<Monomial> parts) {
  Budget::current().spend(sizeof(Piece) + parts.size() * sizeof(Monomial));
  Piece& piece = pieces_.emplace_back();
  piece.type = type;
  piece.parts = std::move(parts);
  return piece;
}

Piece& PieceStore::create(Piece::Type type, std::vector<Monomial> parts) {
  Piece& piece = create_uncounted(type, std::move(parts));
  for (const Monomial& part : piece.parts) {
    piece.leaves += leaves(part);
  }
  return piece;
}

const Piece* PieceStore::symbol(const std::string& name) {
  Piece& piece = create(Piece::Type::symbol, {});
  piece.name = name;
  piece.leaves = name == "I" ? 3 : 1;
  return &piece;
}

const Piece* PieceStore::sum(std::vector<Monomial> terms, int term_leaves,
                             int negated_term_leaves) {
  Piece& piece = create_uncounted(Piece::Type::sum, std::move(terms));
  piece.leaves = 1 + term_leaves;
  piece.negated_leaves = 1 + negated_term_leaves;
  return &piece;
}

const Piece* PieceStore::bracket(Monomial content, Monomial expansion) {
  Piece& piece = create(Piece::Type::bracket, {std::move(content)});
  --piece.leaves;
  piece.expansion = std::move(expansion);
  return &piece;
}

const Piece* PieceStore::power(Monomial base, Monomial exponent) {
  return &create(Piece::Type::power, {std::move(base), std::move(exponent)});
}

const Piece* PieceStore::call(const std::string& name, std::vector<Monomial> arguments) {
  Piece& piece = create(Piece::Type::call, std::move(arguments));
  piece.name = name;
  return &piece;
}

const AnglePieces* PieceStore::angle(const Monomial& argument, bool is_hyperbolic) {
  static constexpr auto rows = std::to_array<std::tuple<const char*, int, int>>({{"Sin", 1, 0},
                                                                                 {"Cos", 0, 1},
                                                                                 {"Tan", 1, -1},
                                                                                 {"Csc", -1, 0},
                                                                                 {"Sec", 0, -1},
                                                                                 {"Cot", -1, 1}});
  AnglePieces& angle = angles_.emplace_back();
  for (std::size_t i = 0; i < rows.size(); ++i) {
    Piece& piece = create(Piece::Type::call, {argument});
    std::tie(piece.name, piece.sine_order, piece.cosine_order) = rows[i];
    piece.name += is_hyperbolic ? "h" : "";
    piece.angle = &angle;
    angle.functions[i] = &piece;
  }
  return &angle;
}

const Piece* PieceStore::number_radical(const NumberRadical& radical) {
  if (const auto known = std::ranges::find(radicals_, radical, &Piece::radical);
      known != radicals_.end()) {
    return *known;
  }
  Piece& piece = create(Piece::Type::number_radical, {});
  piece.radical = radical;
  piece.leaves = radical_leaves;
  return radicals_.emplace_back(&piece);
}

bool has_imaginary_unit(const Monomial& monomial) {
  return std::ranges::any_of(monomial.powers, [](const PiecePower& power) {
    return power.piece->name == "I" || std::ranges::any_of(power.piece->parts, has_imaginary_unit);
  });
}

}  // namespace primitiva::integrator
