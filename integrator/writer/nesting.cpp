#include "integrator/writer/nesting.h"

#include <algorithm>
#include <limits>
#include <span>
#include <tuple>

#include "integrator/algebra/budget.h"
#include "integrator/writer/quotients.h"

namespace primitiva::integrator {
namespace {

// Deeper brackets would save a leaf each, and nobody could read them.
constexpr int max_depth = 12;
constexpr std::size_t max_terms_for_own_content = 6;

using Rows = ShortVector<int, 16>;
using Exponents = ShortVector<int, 16>;

// How the number of a term's factors changes when a power is pulled out of it.
int change_in_factors(int own, int pulled) {
  if (pulled == 0) {
    return 0;
  }
  return own == 0 ? 1 : own == pulled ? -1 : 0;
}

void divide_each(std::vector<Monomial>& terms, const Rational& number) {
  for (std::size_t i = 0; i < terms.size() && !number.is_one(); ++i) {
    terms[i].coefficient = terms[i].coefficient / number;
  }
}

// The terms as a table, with a column for each piece that two or more of them have.
class Nester {
 public:
  Nester(std::vector<Monomial> terms, PieceStore& store);
  Monomial run(const Rational& outer, Content content);

 private:
  int& exponent(int row, std::size_t column) { return exponents_[row * columns_.size() + column]; }
  int column_gain(const Rows& rows, std::size_t column, int pulled);
  int gain(const Rows& rows, const Exponents& pulled);
  Exponents common_part(const Rows& rows, bool with_denominators);
  Rows best_group(const Rows& rows);
  Monomial finish_row(int row);
  Monomial nest_rows(Rows rows, const Rational& outer, Content content, int depth);

  std::vector<Monomial> rests_;
  ShortVector<const Piece*, 16> columns_;
  ShortVector<int, 128> exponents_;
  Rows factor_counts_;
  Exponents nothing_;
  PieceStore& store_;
};

Nester::Nester(std::vector<Monomial> terms, PieceStore& store)
    : rests_(std::move(terms)), store_(store) {
  ShortVector<const Piece*, 32> seen;
  for (const Monomial& term : rests_) {
    Budget::current().tick(seen.size());
    for (const PiecePower& power : term.powers) {
      if (std::ranges::find(seen, power.piece) == seen.end()) {
        seen.push_back(power.piece);
      } else if (std::ranges::find(columns_, power.piece) == columns_.end()) {
        columns_.push_back(power.piece);
      }
    }
  }
  nothing_.resize(columns_.size());
  exponents_.resize(rests_.size() * columns_.size());
  for (int row = 0; row < std::ssize(rests_) && !columns_.empty(); ++row) {
    auto& powers = rests_[row].powers;
    factor_counts_.push_back(static_cast<int>(powers.size()));
    const auto moves_to_column = [&](const PiecePower& power) {
      const auto column = std::ranges::find(columns_, power.piece);
      if (column == columns_.end()) {
        return false;
      }
      exponent(row, column - columns_.begin()) = power.exponent;
      return true;
    };
    powers.erase(std::remove_if(powers.begin(), powers.end(), moves_to_column), powers.end());
  }
}

int Nester::column_gain(const Rows& rows, std::size_t column, int pulled) {
  const int piece_leaves = columns_[column]->leaves;
  int saved = -leaves_of_power(piece_leaves, pulled);
  for (const int row : rows) {
    const int own = exponent(row, column);
    saved += leaves_of_power(piece_leaves, own) - leaves_of_power(piece_leaves, own - pulled);
  }
  return saved;
}

int Nester::gain(const Rows& rows, const Exponents& pulled) {
  int saved = 0;
  ShortVector<std::size_t, 16> moved;
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    if (pulled[column] != 0) {
      moved.push_back(column);
      saved += column_gain(rows, column, pulled[column]);
    }
  }
  for (const int row : rows) {
    // What a term costs beyond its factors: its number, and the head of the product.
    const auto overhead = [has_number = !rests_[row].coefficient.is_one()](int factors) {
      if (factors == 0) {
        return 1;
      }
      return has_number ? 2 : factors > 1 ? 1 : 0;
    };
    int left = factor_counts_[row];
    for (const std::size_t column : moved) {
      left += change_in_factors(exponent(row, column), pulled[column]);
    }
    saved += overhead(factor_counts_[row]) - overhead(left);
  }
  return saved;
}

// Only the lowest power or the one nearest zero comes out, so no term gets a new denominator.
Exponents Nester::common_part(const Rows& rows, bool with_denominators) {
  Exponents pulled = nothing_;
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    int lowest = exponent(rows[0], column);
    int highest = lowest;
    for (const int row : rows) {
      lowest = std::min(lowest, exponent(row, column));
      highest = std::max(highest, exponent(row, column));
      if (!with_denominators && lowest <= 0 && highest >= 0) {
        break;
      }
    }
    int best = -1;
    if (lowest > 0 || highest < 0 || (lowest < 0 && with_denominators)) {
      best = column_gain(rows, column, lowest);
      pulled[column] = best >= 0 ? lowest : 0;
    }
    if (highest < 0 && highest != lowest &&
        column_gain(rows, column, highest) > std::max(best, 0)) {
      pulled[column] = highest;
    }
  }
  return pulled;
}

Rows Nester::best_group(const Rows& rows) {
  // A group costs a sum and a product.
  int best_gain = 2;
  Rows best;
  Rows group;
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    for (const int sign : {1, -1}) {
      group.clear();
      for (const int row : rows) {
        if (sign * exponent(row, column) > 0) {
          group.push_back(row);
        }
      }
      if (group.size() < 2 || group == best) {
        continue;
      }
      Budget::current().tick(group.size() * columns_.size());
      if (const int saved = gain(group, common_part(group, false)); saved > best_gain) {
        best_gain = saved;
        best = group;
      }
    }
  }
  return best;
}

Monomial Nester::finish_row(int row) {
  Monomial result = std::move(rests_[row]);
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    if (exponent(row, column) != 0) {
      result.powers.push_back({columns_[column], exponent(row, column)});
    }
  }
  tidy(result);
  return result;
}

// The terms of a sum, to be counted under each number that might be pulled out of it.
class Summands {
 public:
  explicit Summands(std::vector<Monomial> terms) : terms_(std::move(terms)) {
    for (const Monomial& term : terms_) {
      counts_.push_back(LeafCount(term));
    }
  }

  [[nodiscard]] const std::vector<Monomial>& terms() const { return terms_; }
  [[nodiscard]] int leaves_over(const Rational& number) const {
    int count = 0;
    for (const LeafCount& term : counts_) {
      count += term.over(number);
    }
    return count;
  }
  /// Uses the terms up.
  const Piece* sum_over(const Rational& number, PieceStore& store) {
    const int count = leaves_over(number);
    const int negated_count = leaves_over(-number);
    divide_each(terms_, number);
    return store.sum(std::move(terms_), count, negated_count);
  }

 private:
  std::vector<Monomial> terms_;
  ShortVector<LeafCount, 8> counts_;
};

// The number to pull out of a sum that stands behind `front`.
Rational choose_content(const Summands& summands, const Monomial& front, Content content) {
  const std::vector<Monomial>& terms = summands.terms();
  Rational divisor = 0;
  for (const Monomial& term : terms) {
    divisor = gcd(divisor, term.coefficient);
  }
  ShortVector<Rational, 10> candidates{divisor, -divisor};
  const auto offer = [&](const Rational& candidate) {
    if (std::ranges::find(candidates, candidate) == candidates.end()) {
      candidates.push_back(candidate);
    }
  };
  if (content == Content::counted) {
    offer(front.coefficient.inverse());
    for (std::size_t i = 0; terms.size() <= max_terms_for_own_content && i < terms.size(); ++i) {
      offer(terms[i].coefficient);
    }
  }
  bool has_positive = false;
  bool has_negative = false;
  for (const Monomial& term : terms) {
    has_positive = has_positive || term.coefficient.sign() >= 0;
    has_negative = has_negative || term.coefficient.sign() <= 0;
  }
  const std::optional<LeafCount> front_count =
      content == Content::counted ? std::optional(LeafCount(front)) : std::nullopt;
  Rational best = 1;
  std::tuple fewest(std::numeric_limits<int>::max(), true, true);
  for (const Rational& candidate : candidates) {
    int count = 0;
    if (front_count) {
      const Rational scale = candidate.inverse();
      const bool is_one = front.coefficient == scale;
      // Without factors, a number other than one brings a product with it.
      count = front.powers.empty()
                  ? (is_one ? 0 : 1 + front_count->over(scale))
                  : front_count->over(scale) + (is_one && front.powers.size() == 1 ? 1 : 0);
    }
    count += summands.leaves_over(candidate);
    const bool all_negative = candidate.sign() > 0 ? !has_positive : !has_negative;
    const bool is_front_negative = front.coefficient.sign() * candidate.sign() < 0;
    // Among equals, a sum with a positive term reads better, and then a positive number in front.
    if (const std::tuple rank(count, all_negative, is_front_negative); rank < fewest) {
      fewest = rank;
      best = candidate;
    }
  }
  return best;
}

// The front times the sum, out of which the best number has been pulled.
Monomial closed(Monomial front, std::vector<Monomial> terms, Content content, PieceStore& store) {
  Summands summands(std::move(terms));
  const Rational number = choose_content(summands, front, content);
  front.coefficient = front.coefficient * number;
  front.powers.push_back({summands.sum_over(number, store), whole_exponent});
  return front;
}

Monomial Nester::nest_rows(Rows rows, const Rational& outer, Content content, int depth) {
  Monomial result{outer, {}};
  const Exponents pulled = common_part(rows, true);
  if (pulled != nothing_ &&
      (depth > 0 || content == Content::free || gain(rows, pulled) >= (outer.is_one() ? 1 : 0))) {
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      if (pulled[column] == 0) {
        continue;
      }
      multiply(result, columns_[column], pulled[column]);
      for (const int row : rows) {
        int& own = exponent(row, column);
        factor_counts_[row] += change_in_factors(own, pulled[column]);
        own -= pulled[column];
      }
    }
  }
  std::vector<Monomial> terms;
  terms.reserve(rows.size());
  while (depth < max_depth && rows.size() > 2) {
    const Rows group = best_group(rows);
    if (group.empty() || group.size() == rows.size()) {
      break;
    }
    const auto in_group = [&](int row) { return std::ranges::binary_search(group, row); };
    rows.erase(std::remove_if(rows.begin(), rows.end(), in_group), rows.end());
    terms.push_back(nest_rows(group, 1, Content::counted, depth + 1));
  }
  if (rows.size() == 2 && !terms.empty() && gain(rows, common_part(rows, false)) > 2) {
    terms.push_back(nest_rows(std::exchange(rows, {}), 1, Content::counted, depth + 1));
  }
  for (const int row : rows) {
    terms.push_back(finish_row(row));
  }
  tidy(result);
  return closed(std::move(result), std::move(terms), content, store_);
}

Monomial Nester::run(const Rational& outer, Content content) {
  if (columns_.empty()) {
    std::ranges::for_each(rests_, tidy);
    return closed({outer, {}}, std::move(rests_), content, store_);
  }
  Rows rows;
  for (int row = 0; row < std::ssize(rests_); ++row) {
    rows.push_back(row);
  }
  return nest_rows(std::move(rows), outer, content, 0);
}

// Pulls out only the powers that stand in every term. A common denominator would lengthen each.
Monomial flat_sum(std::vector<Monomial> terms, PieceStore& store) {
  Monomial common;
  for (const PiecePower& power : terms[0].powers) {
    if (std::ranges::all_of(terms, [&power](const Monomial& term) {
          return std::ranges::find(term.powers, power) != term.powers.end();
        })) {
      common.powers.push_back(power);
    }
  }
  for (Monomial& term : terms) {
    Budget::current().tick(term.powers.size());
    multiply(term, common, -1);
    tidy(term);
  }
  common.powers.push_back({Summands(std::move(terms)).sum_over(1, store), whole_exponent});
  return common;
}

}  // namespace

Monomial nest(std::vector<Monomial> terms, PieceStore& store, Content content) {
  if (terms.size() <= 1) {
    Monomial only = terms.empty() ? Monomial{0, {}} : std::move(terms[0]);
    tidy(only);
    return only;
  }
  if (terms.size() > max_terms_to_nest) {
    return flat_sum(std::move(terms), store);
  }
  Rational outer = 0;
  for (const Monomial& term : terms) {
    outer = gcd(outer, term.coefficient);
  }
  divide_each(terms, outer);
  return Nester(std::move(terms), store).run(outer, content);
}

}  // namespace primitiva::integrator
