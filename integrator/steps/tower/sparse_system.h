// Linear equations whose columns are sparse polynomials, over any field.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "integrator/algebra/budget.h"

namespace primitiva::integrator {

/// A byte for each exponent, so that monomials multiply by adding and compare as numbers.
using MonomialKey = __int128_t;

/// Terms in falling order, none with a zero coefficient.
template <class Key, class Field>
using Sparse = std::vector<std::pair<Key, Field>>;

/// left + factor*right.
template <class Key, class Field>
Sparse<Key, Field> added(const Sparse<Key, Field>& left, const Field& factor,
                         const Sparse<Key, Field>& right) {
  Budget::current().tick(left.size() + right.size());
  Sparse<Key, Field> sum;
  sum.reserve(left.size() + right.size());
  auto first = left.begin();
  for (const auto& [key, coefficient] : right) {
    while (first != left.end() && first->first > key) {
      sum.push_back(*first++);
    }
    const bool meets = first != left.end() && first->first == key;
    const Field value = meets ? (first++)->second + factor * coefficient : factor * coefficient;
    if (!value.is_zero()) {
      sum.emplace_back(key, value);
    }
  }
  sum.insert(sum.end(), first, left.end());
  return sum;
}

/// Sorts the terms and adds those that are alike.
template <class Field>
void normalize(Sparse<MonomialKey, Field>& terms) {
  std::ranges::stable_sort(terms, [](const auto& a, const auto& b) { return a.first > b.first; });
  Sparse<MonomialKey, Field> merged;
  for (const auto& term : terms) {
    if (!merged.empty() && merged.back().first == term.first) {
      merged.back().second = merged.back().second + term.second;
    } else {
      merged.push_back(term);
    }
  }
  std::erase_if(merged, [](const auto& term) { return term.second.is_zero(); });
  terms = std::move(merged);
}

/// Keeps its columns in echelon form. Most have a leading monomial of their own, and are not even
/// written out unless a reduction needs them.
template <class Field>
class SparseSystem {
 public:
  using Column = Sparse<MonomialKey, Field>;
  /// Indexes of columns with their coefficients.
  using Combination = Sparse<std::size_t, Field>;

  /// Eliminations that touch more terms than this are given up.
  static constexpr std::size_t most_work = 3'000'000;

  explicit SparseSystem(std::function<Column(std::size_t)> column) : column_(std::move(column)) {}

  void add(std::size_t index, std::optional<MonomialKey> leading) {
    Row row{{}, {{index, Field(1)}}};
    if (!leading || pivots_.contains(*leading)) {
      row.terms = column_(index);
      reduce(row);
      if (row.terms.empty()) {
        return;
      }
      leading = row.terms[0].first;
    }
    pivots_.try_emplace(*leading, std::move(row));
  }

  /// Columns that depend on earlier ones take no part.
  std::optional<Combination> solve(const Column& target) {
    Row row{added(Column(), Field(-1), target), {}};
    reduce(row);
    return row.terms.empty() ? std::optional(std::move(row.origin)) : std::nullopt;
  }

 private:
  struct Row {
    Column terms;
    Combination origin;
    /// Of the leading coefficient, negated.
    std::optional<Field> inverse = {};
  };
  struct Hash {
    std::size_t operator()(MonomialKey key) const {
      return mix_hash(static_cast<std::size_t>(key), static_cast<std::size_t>(key >> 64) * 31);
    }
  };

  void reduce(Row& row) {
    while (!row.terms.empty() && work_ < most_work) {
      const auto found = pivots_.find(row.terms[0].first);
      if (found == pivots_.end()) {
        return;
      }
      Row& pivot = found->second;
      if (!pivot.inverse) {
        pivot.terms = pivot.terms.empty() ? column_(pivot.origin[0].first) : std::move(pivot.terms);
        pivot.inverse = Field(-1) / pivot.terms[0].second;
      }
      const Field factor = row.terms[0].second * *pivot.inverse;
      work_ += row.terms.size() + pivot.terms.size() + row.origin.size();
      row.terms = added(row.terms, factor, pivot.terms);
      row.origin = added(row.origin, factor, pivot.origin);
    }
  }

  std::function<Column(std::size_t)> column_;
  std::unordered_map<MonomialKey, Row, Hash> pivots_;
  std::size_t work_ = 0;
};

}  // namespace primitiva::integrator
