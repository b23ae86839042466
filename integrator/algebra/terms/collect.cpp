#include "integrator/algebra/terms/collect.h"

#include <algorithm>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/scalars/ring.h"
#include "integrator/algebra/terms/power.h"

namespace primitiva::integrator {
namespace {

// Beyond this many terms, a sum that has been multiplied out is never the shorter one.
constexpr double max_work = 6000;
// Radicals hide common factors, so that denominators pile up.
constexpr double max_work_with_radicals = 200;

bool is_collectable(const Base* base) {
  return base->has_variable && is_algebraic(base) && !base->is(Base::Type::product);
}

// Whether a factor must be matched by one in every other term of its group.
bool marks_group(const Factor& factor) {
  return factor.base != variable_base() &&
         !(is_collectable(factor.base) && factor.exponent.is_integer());
}

bool same_group(const Term& left, const Term& right) {
  if (std::ranges::count_if(left.factors(), marks_group) !=
      std::ranges::count_if(right.factors(), marks_group)) {
    return false;
  }
  return std::ranges::all_of(left.factors(), [&](const Factor& factor) {
    if (!marks_group(factor)) {
      return true;
    }
    const Scalar other = right.exponent_of(factor.base);
    return is_collectable(factor.base) ? integer_difference(factor.exponent, other).has_value()
                                       : factor.exponent == other;
  });
}

// The exponents of the variable in a base, if it is a sum of plain powers.
bool append_degrees(const Base* base, Scalars& degrees) {
  for (long k = 1; k <= base->degree(); ++k) {
    if (!base->polynomial()[k].is_zero()) {
      degrees.push_back(k);
    }
  }
  return is_polynomial(base) || std::ranges::all_of(base->sum().terms(), [&](const Term& term) {
           degrees.push_back(term.exponent_of(variable_base()));
           return term.factors().size() == (degrees.back().is_zero() ? 0 : 1);
         });
}

// One base's exponents throughout a group, as whole numbers above the lowest.
struct Column {
  const Base* base;
  Scalar lowest;
  ShortVector<long, 16> excess;
  Polynomial polynomial;
};

Column read_column(const Base* base, std::span<const Term> group, const Scalar& step) {
  Column column{base, group[0].exponent_of(base), {}, {}};
  // Far beyond any degree that is collected, so a larger gap need not be known.
  const Rational widest = 1L << 28;
  for (const Term& term : group) {
    const Scalar difference = term.exponent_of(base) - column.lowest;
    const Rational gap =
        (step.is_one() && difference.is_number() ? difference : difference.factored() / step)
            .content();
    column.excess.push_back(std::clamp(gap, -widest, widest).to_count());
  }
  const long least = std::ranges::min(column.excess);
  column.lowest += least * step;
  for (long& excess : column.excess) {
    excess -= least;
  }
  return column;
}

// Horner's scheme over each base in turn, which needs far fewer products than term by term.
Polynomial multiply_out(std::span<const Term> group, std::span<const Column> columns,
                        std::span<std::size_t> rows) {
  if (columns.empty()) {
    return {group[rows[0]].coefficient()};
  }
  const Column& column = columns.back();
  std::ranges::sort(rows, std::greater<>(), [&](std::size_t row) { return column.excess[row]; });
  Polynomial result;
  for (auto first = rows.begin(); first != rows.end();) {
    const long excess = column.excess[*first];
    const auto last = std::find_if(first, rows.end(),
                                   [&](std::size_t row) { return column.excess[row] != excess; });
    Polynomial part = multiply_out(group, columns.first(columns.size() - 1), {first, last});
    result = result.is_zero() ? std::move(part) : std::move(result) + part;
    if (const long gap = excess - (last == rows.end() ? 0 : column.excess[*last]); gap != 0) {
      result = column.base == variable_base() ? result.shifted(gap)
               : gap == 1                     ? result * column.polynomial
                                              : result * column.polynomial.pow(gap);
    }
    first = last;
  }
  return result;
}

std::optional<Scalar> choose_step(std::span<const Term> group, std::span<const Column> columns) {
  Scalars degrees;
  for (const Column& column : columns) {
    const bool varies = std::ranges::max(column.excess) > 0;
    if (varies && !append_degrees(column.base, degrees)) {
      return std::nullopt;
    }
  }
  const bool descending =
      !degrees.empty() && std::ranges::none_of(degrees, [](const Scalar& degree) {
        return degree.content().sign() > 0;
      });
  for (const Term& term : group) {
    degrees.push_back(term.exponent_of(variable_base()) - group[0].exponent_of(variable_base()));
  }
  const std::optional<Scalar> step = common_step(degrees);
  return step && descending ? -*step : step;
}

void take_out_divisors(Collected& collected, std::span<const Column> columns) {
  const long order = collected.polynomial.order();
  if (order != 0) {
    collected.polynomial = collected.polynomial.shifted(-order);
    collected.common.multiply(variable_base(), order * collected.step);
  }
  for (const Column& column : columns) {
    while (column.base != variable_base() && column.polynomial.degree() > 0) {
      std::optional<Polynomial> quotient = exact_quotient(collected.polynomial, column.polynomial);
      if (!quotient) {
        break;
      }
      collected.polynomial = std::move(*quotient);
      collected.common.multiply(column.base, 1);
    }
  }
}

}  // namespace

std::vector<std::vector<Term>> group_by_radicals(const Sum& value) {
  std::vector<std::vector<Term>> groups;
  for (const Term& term : value.terms()) {
    Budget::current().tick(groups.size());
    const auto group = std::ranges::find_if(
        groups, [&](const std::vector<Term>& members) { return same_group(members[0], term); });
    if (group == groups.end()) {
      // Most sums are one long group and some lone calls.
      groups.emplace_back();
      groups[0].reserve(value.size());
      groups.back().push_back(term);
    } else {
      group->push_back(term);
    }
  }
  return groups;
}

std::optional<Scalar> common_step(std::span<const Scalar> values) {
  const auto first = std::ranges::find_if_not(values, &Scalar::is_zero);
  if (first == values.end()) {
    return std::nullopt;
  }
  const Scalar unit = first->factored().with_content(1);
  Rational content = 0;
  for (const Scalar& value : values) {
    const Scalar ratio = value.factored() / unit;
    if (!ratio.is_number()) {
      return std::nullopt;
    }
    content = gcd(content, ratio.content());
  }
  return unit * content;
}

std::optional<Polynomial> in_steps(const Base* base, const Scalar& step) {
  if (is_polynomial(base) && step.is_one()) {
    return base->polynomial();
  }
  Polynomial result;
  const Sum value = value_of(base);
  for (const Term& term : value.terms()) {
    const Scalar degree = term.exponent_of(variable_base()).factored() / step;
    if (!degree.is_integer() || degree.is_negative_integer() ||
        term.factors().size() > (degree.is_zero() ? 0 : 1)) {
      return std::nullopt;
    }
    result = result + Polynomial::monomial(term.coefficient(), degree.content().to_count());
  }
  return result;
}

std::optional<Collected> collect(std::span<const Term> group, long max_degree) {
  std::vector<Column> columns;
  columns.reserve(group[0].factors().size() + 2);
  for (const Term& term : group) {
    for (const auto& [base, exponent] : term.factors()) {
      if (base != variable_base() && is_collectable(base) &&
          std::ranges::find(columns, base, &Column::base) == columns.end()) {
        columns.push_back(read_column(base, group, 1));
      }
    }
  }
  const std::optional<Scalar> step = choose_step(group, columns);
  if (!step) {
    return std::nullopt;
  }
  Collected collected{{}, *step, {}};
  for (Column& column : columns) {
    column.polynomial = in_steps(column.base, *step).value_or(Polynomial());
    collected.common.multiply(column.base, column.lowest);
    if (column.polynomial.is_zero() && std::ranges::max(column.excess) > 0) {
      return std::nullopt;
    }
  }
  Column powers = read_column(variable_base(), group, *step);
  powers.polynomial = {0, 1};
  collected.common.multiply(variable_base(), powers.lowest);
  columns.push_back(std::move(powers));
  // The columns that vary most go outermost.
  const auto variation = [](const Column& column) { return std::ranges::max(column.excess); };
  if (!std::ranges::is_sorted(columns, {}, variation)) {
    std::ranges::stable_sort(columns, {}, variation);
  }
  ShortVector<std::size_t, 16> rows;
  double work = 0;
  for (std::size_t row = 0; row < group.size(); ++row) {
    long degree = 0;
    double terms = expanded_terms(group[row].coefficient());
    for (const Column& column : columns) {
      degree += column.excess[row] * column.polynomial.degree();
      terms *= column.polynomial.has_number_coefficients()
                   ? 1
                   : static_cast<double>(column.excess[row] + 1);
    }
    work += terms;
    if (degree > max_degree ||
        work > (Ring::current().has_radicals() ? max_work_with_radicals : max_work)) {
      return std::nullopt;
    }
    rows.push_back(row);
  }
  for (const Factor& factor : group[0].factors()) {
    if (!is_collectable(factor.base)) {
      collected.common.multiply(factor.base, factor.exponent);
    }
  }
  collected.polynomial = multiply_out(group, columns, rows);
  if (!collected.polynomial.is_zero()) {
    take_out_divisors(collected, columns);
  }
  return collected;
}

Term as_term(const Collected& collected) {
  Sum numerator;
  for (long k = 0; k <= collected.polynomial.degree(); ++k) {
    numerator.add(Term(variable_base(), k * collected.step) * collected.polynomial[k]);
  }
  return collected.common * as_term(numerator);
}

}  // namespace primitiva::integrator
