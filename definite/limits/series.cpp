#include "definite/limits/series.h"

#include <algorithm>
#include <functional>

#include "definite/undecided.h"
#include "definite/values/simplify.h"

namespace primitiva::definite {
namespace {

// Whole powers up to this are multiplied out, which needs no leading term.
constexpr long max_multiplied_power = 8;

/// Log[Log[Log[X]]], the one scale whose own logarithm is not held.
const Expr& slowest_scale() {
  static const Expr scale = call("$Scale", {symbol("$slowest")});
  return scale;
}

Expr scale_of(const Expr& growth) { return call("$Scale", {growth}); }

/// The coefficient of each scale.
ExprMap<Expr> by_scale(const Expr& growth) {
  ExprMap<Expr> found;
  for (const Expr& term : terms_of(growth)) {
    const std::vector<Expr> factors = factors_of(term);
    const auto scale =
        std::ranges::find_if(factors, [](const Expr& one) { return is_call(one, "$Scale"); });
    if (scale == factors.end()) throw Undecided("a series is too large");
    found[*scale] = found[*scale] + term / *scale;
  }
  return found;
}

Expr difference(const Expr& left, const Expr& right) { return left + expanded(-right); }

bool outgrows(SeriesRing& ring, const Expr& scale, const Expr& other) {
  if (scale == slowest_scale() || other == slowest_scale()) return scale != slowest_scale();
  return ring.trend(difference(scale.operands()[0], other.operands()[0])) > 0;
}

}  // namespace

const Expr& growth_of_logarithm() {
  static const Expr growth = scale_of(slowest_scale());
  return growth;
}

const Expr& growth_of_variable() {
  static const Expr growth = scale_of(growth_of_logarithm());
  return growth;
}

// The real coefficient of the fastest scale that has one.
const Expr& SeriesRing::rate(const Expr& growth) {
  if (const auto known = rates_.find(growth); known != rates_.end()) return known->second;
  std::optional<Expr> fastest;
  Expr found;
  const ExprMap<Expr> scales = by_scale(growth);
  for (const auto& [scale, coefficient] : scales) {
    if (fastest && !outgrows(*this, scale, *fastest)) continue;
    const Expr real = region_.parts(coefficient).first;
    if (region_.is_zero(real)) continue;
    fastest = scale;
    found = real;
  }
  return rates_[growth] = found;
}

int SeriesRing::trend(const Expr& growth) { return region_.sign_of(rate(growth)); }

bool SeriesRing::decays_at_sample(const Expr& growth) {
  const Expr& found = rate(growth);
  if (found.kind() == Kind::number) return found.value() < 0;
  return region_.value(found).value_or(0).real() < 0;
}

Expr SeriesRing::fastest_scale(const Expr& growth) {
  Expr fastest = growth_of_variable();
  for (const auto& [scale, coefficient] : by_scale(growth)) {
    if (!outgrows(*this, scale, fastest) || region_.is_zero(coefficient)) continue;
    region_.require_nonzero(coefficient);
    fastest = scale;
  }
  return fastest.operands()[0];
}

// A bound absorbs a term only if it does so for all values of the parameters.
Series SeriesRing::normalized(const Series& series) {
  region_.time_left();
  ExprMap<Term> merged;
  for (const Term& term : series) {
    const auto [entry, is_new] = merged.try_emplace(term.growth, term);
    if (is_new) continue;
    entry->second.coefficient = entry->second.coefficient + term.coefficient;
    entry->second.is_bound = entry->second.is_bound || term.is_bound;
  }
  Series sorted;
  for (const auto& entry : merged) sorted.push_back(entry.second);
  std::stable_partition(sorted.begin(), sorted.end(), std::mem_fn(&Term::is_bound));
  std::ranges::stable_sort(sorted, [&](const Term& left, const Term& right) {
    return decays_at_sample(difference(right.growth, left.growth));
  });
  Series kept;
  for (Term& term : sorted) {
    const auto absorbs = [&](const Term& bound) {
      return bound.is_bound &&
             within(region_.known_signs(rate(difference(term.growth, bound.growth))),
                    sign::negative | sign::zero);
    };
    if (std::ranges::any_of(kept, absorbs)) continue;
    if (!term.is_bound && region_.is_zero(term.coefficient)) continue;
    term.is_bound = term.is_bound || std::ssize(kept) > 4L * length_;
    if (term.is_bound) term.coefficient = number(1);
    kept.push_back(term);
  }
  return kept;
}

Series SeriesRing::constant(const Expr& value) {
  if (value.kind() == Kind::number) return is_number(value, 0) ? Series{} : Series{{value, {}}};
  const Expr simple = expanded(simplified(value, region_));
  if (!region_.value(simple)) throw Undecided("cannot evaluate " + print(value));
  return normalized({{simple, {}}});
}

Series SeriesRing::add(Series left, const Series& right) {
  left.insert(left.end(), right.begin(), right.end());
  return normalized(left);
}

Series SeriesRing::multiply(const Series& left, const Series& right) {
  Series products;
  for (const Term& first : left) {
    for (const Term& second : right) {
      const bool is_bound = first.is_bound || second.is_bound;
      products.push_back({is_bound ? number(1) : expanded(first.coefficient * second.coefficient),
                          first.growth + second.growth, is_bound});
    }
  }
  return normalized(products);
}

Series SeriesRing::bound_of(Series series) {
  for (Term& term : series) term = {number(1), term.growth, true};
  return series;
}

Series SeriesRing::compose(const Series& small,
                           const std::function<std::optional<Expr>(int)>& coefficient) {
  Series total;
  Series raised{{number(1), {}}};
  for (int k = 0; k < length_ && !raised.empty(); ++k) {
    const std::optional<Expr> next = coefficient(k);
    if (!next && k == 0) throw Undecided("a function has no known expansion");
    if (!next) {
      // A function whose next derivative is infinite still follows some power.
      Series slack = bound_of(small);
      for (Term& term : slack) term.growth = expanded(term.growth * fraction(64 * k - 63, 64));
      return add(total, slack);
    }
    total = add(total, multiply(constant(*next), raised));
    raised = multiply(raised, small);
  }
  return add(total, bound_of(raised));
}

Term SeriesRing::leading(const Series& series) {
  if (series.empty()) throw Undecided("division by zero");
  const Term& first = series.front();
  if (first.is_bound) throw TooShort();
  for (const Term& other : std::span(series).subspan(1)) {
    if (trend(difference(other.growth, first.growth)) < 0) continue;
    if (other.is_bound) throw TooShort();
    throw Undecided("an expression oscillates");
  }
  region_.require_nonzero(first.coefficient);
  return first;
}

SeriesRing::Parts SeriesRing::split(const Series& series) {
  Parts parts;
  for (const Term& term : series) {
    if (trend(term.growth) < 0) {
      parts.small.push_back(term);
    } else if (!term.is_bound && std::ranges::all_of(by_scale(term.growth), [&](const auto& part) {
                 return region_.is_zero(part.second);
               })) {
      parts.constant = parts.constant + term.coefficient;
    } else {
      parts.large.push_back(term);
    }
  }
  return parts;
}

Series SeriesRing::relative_rest(const Series& series, const Term& lead) {
  const Expr inverse = simplified(number(1) / lead.coefficient, region_);
  return multiply({series.begin() + 1, series.end()}, {{inverse, expanded(-lead.growth)}});
}

// What a logarithm gains where a series nears the negative axis from below.
Expr SeriesRing::turn_across_cut(const Term& lead, const Series& rest) {
  for (const auto& [scale, coefficient] : by_scale(lead.growth)) {
    if (!region_.is_real(coefficient)) throw Undecided("an expression winds around zero");
  }
  const auto value = region_.value(lead.coefficient);
  if (!value || value->imag() != 0 || value->real() > 0) return {};
  for (const Term& term : rest) {
    if (term.is_bound && length_ < 4) throw TooShort();
    if (term.is_bound || region_.is_real(term.coefficient)) continue;
    const bool is_below = region_.sign_of(region_.parts(term.coefficient).second) > 0;
    return is_below ? number(-2) * pi() * imaginary_unit() : Expr();
  }
  return {};
}

Series SeriesRing::raise(const Series& base, const Expr& exponent) {
  if (is_integer(exponent) && exponent.value() > 0 && exponent.value() <= max_multiplied_power) {
    Series total = base;
    for (long k = 1; k < exponent.value(); ++k) total = multiply(total, base);
    return total;
  }
  if (base.empty() && region_.sign_of(exponent) > 0) return {};
  const Term lead = leading(base);
  const Series rest = relative_rest(base, lead);
  Expr factor = power(lead.coefficient, exponent);
  if (!is_integer(exponent))
    factor = factor * power(euler(), turn_across_cut(lead, rest) * exponent);
  Expr binomial = number(1);
  const Series tail = compose(rest, [&](int k) {
    if (k > 0) binomial = binomial * (exponent - number(k - 1)) / number(k);
    return binomial;
  });
  return multiply(multiply(constant(factor), {{number(1), expanded(lead.growth * exponent)}}),
                  tail);
}

Series SeriesRing::exponential(const Series& exponent) {
  const Parts parts = split(exponent);
  Expr growth;
  for (const Term& term : parts.large) {
    if (term.is_bound) throw TooShort();
    for (const auto& [scale, coefficient] : by_scale(term.growth)) {
      if (!region_.is_real(coefficient)) throw Undecided("an exponent oscillates");
    }
    growth = growth + expanded(term.coefficient * scale_of(term.growth));
  }
  Expr inverse_factorial = number(1);
  const Series tail = compose(parts.small, [&](int k) {
    return inverse_factorial = inverse_factorial / number(std::max(k, 1));
  });
  return multiply(multiply(constant(power(euler(), parts.constant)), {{number(1), growth}}), tail);
}

Series SeriesRing::logarithm(const Series& argument) {
  const Term lead = leading(argument);
  const Series rest = relative_rest(argument, lead);
  Series total = constant(definite::logarithm(lead.coefficient) + turn_across_cut(lead, rest));
  for (const auto& [scale, coefficient] : by_scale(lead.growth)) {
    if (scale == slowest_scale()) throw Undecided("logarithms are nested too deeply");
    total.push_back({coefficient, scale.operands()[0]});
  }
  return add(total, compose(rest, [](int k) {
               return k == 0 ? Expr() : fraction(k % 2 == 0 ? -1 : 1, k);
             }));
}

}  // namespace primitiva::definite
