#include "definite/values/presentation.h"

#include <algorithm>
#include <functional>

#include "definite/algebra/factoring.h"
#include "definite/values/simplify.h"

namespace primitiva::definite {
namespace {

// Multiplying out can bring radicals together, which then simplify again.
constexpr int max_rounds = 4;
// A larger value would take long to rearrange, and nobody would read the result.
constexpr std::size_t max_rearranged_leaves = 800;
// Log[8/9] reads better than 3*Log[2] - 2*Log[3], but not with numbers longer than this.
constexpr std::size_t max_joined_bits = 20;

Expr flattened(Expr value, Region& region) {
  for (int round = 0; round < max_rounds; ++round) {
    const Expr next = expanded(simplified(value, region));
    if (std::exchange(value, next) == next || written_size(next) > max_rearranged_leaves) break;
  }
  return value;
}

/// Drops the terms with I, or those without, if they add up to nothing.
Expr without_vanishing_part(const Expr& value, Region& region) {
  Expr complex;
  for (const Expr& term : terms_of(value)) {
    if (contains(term, imaginary_unit())) complex = complex + term;
  }
  const Expr real = expanded(value - complex);
  return (region.is_zero(real) ? Expr() : real) + (region.is_zero(complex) ? Expr() : complex);
}

/// Joins the logarithms of rational numbers that have one cofactor.
Expr with_joined_logarithms(const Expr& value) {
  ExprMap<Expr> groups;
  Expr result;
  for (const Expr& term : terms_of(value)) {
    const std::vector<Expr> factors = factors_of(term);
    const auto log = std::ranges::find_if(factors, [](const Expr& factor) {
      return is_call(factor, "Log") && factor.operands()[0].kind() == Kind::number;
    });
    if (log == factors.end()) {
      result = result + term;
      continue;
    }
    const auto [count, cofactor] = split_number(term / *log);
    groups[cofactor] = groups[cofactor] + number(count) * *log;
  }
  for (const auto& [cofactor, group] : groups) {
    auto [content, primitive] = split_number(factored(group));
    mpq_class argument = 1;
    bool is_short = true;
    for (const Expr& term : terms_of(primitive)) {
      const auto [count, log] = split_number(term);
      is_short = is_short && abs(count) <= max_joined_bits;
      if (is_short) argument *= power(log.operands()[0], number(count)).value();
    }
    if (argument < 1)
      std::tie(argument, content) = std::pair<mpq_class, mpq_class>(1 / argument, -content);
    is_short = is_short && mpz_sizeinbase(argument.get_num_mpz_t(), 2) <= max_joined_bits;
    result = result + expanded(cofactor *
                               (is_short ? number(content) * logarithm(number(argument)) : group));
  }
  return result;
}

/// Log[b] - Log[a] is Log[b/a], where both are positive and that is smaller.
Expr with_paired_logarithms(const Expr& value, Region& region) {
  const auto positive_logarithm = [&](const Expr& term) -> std::optional<Expr> {
    for (const Expr& factor : factors_of(term)) {
      if (is_call(factor, "Log") && region.known_signs(factor.operands()[0]) == sign::positive)
        return factor;
    }
    return std::nullopt;
  };
  const std::vector<Expr> terms = terms_of(value);
  for (auto first = terms.begin(); first != terms.end(); ++first) {
    const auto one = positive_logarithm(*first);
    for (auto second = first + 1; one && second != terms.end(); ++second) {
      const auto other = positive_logarithm(*second);
      const Expr ratio = other ? *second / *other / (*first / *one) : Expr();
      if (!is_number(ratio, 1) && !is_number(ratio, -1)) continue;
      const Expr argument = factored(one->operands()[0] * power(other->operands()[0], ratio));
      const Expr flat = flattened(argument, region);
      const Expr pair =
          *first / *one * logarithm(leaf_size(flat) < leaf_size(argument) ? flat : argument);
      const Expr next = syntax::sum({value, -*first, -*second, is_number(flat, 1) ? Expr() : pair});
      if (leaf_size(next) < leaf_size(value)) return with_paired_logarithms(next, region);
    }
  }
  return value;
}

/// Gamma[z] Gamma[n - z] by Euler's reflection, where n is 1 or 2.
Expr with_reflections(const Expr& expr, Region& region) {
  Expr inner = map_operands(expr, [&](const Expr& part) { return with_reflections(part, region); });
  std::vector<Expr> gammas = factors_of(inner);
  std::erase_if(
      gammas, [](const Expr& one) { return !is_call(one, "Gamma") || one.operands().size() != 1; });
  for (const Expr& first : gammas) {
    for (const Expr& second : gammas) {
      const Expr& z = first.operands()[0];
      const Expr n = expanded(z + second.operands()[0]);
      if (first == second || !(is_number(n, 1) || is_number(n, 2))) continue;
      const Expr step = is_number(n, 1) ? number(1) : expanded(number(1) - z);
      if ((region.known_signs(step) & sign::zero) != 0) continue;
      return inner / first / second * step * pi() / simplified(call("Sin", {pi() * z}), region);
    }
  }
  return inner;
}

/// Sqrt[2]*Sqrt[Pi] is Sqrt[2*Pi].
Expr with_joined_radicals(const Expr& expr, Region& region) {
  Expr inner =
      map_operands(expr, [&](const Expr& part) { return with_joined_radicals(part, region); });
  if (inner.kind() != Kind::product) return inner;
  ExprMap<Expr> radicands;
  Expr result = number(1);
  for (const Expr& factor : inner.operands()) {
    const auto [base, exponent] = as_power(factor);
    if (is_integer(exponent) || region.known_signs(base) != sign::positive || base == euler()) {
      result = result * factor;
    } else if (const auto [entry, is_new] = radicands.try_emplace(exponent, base); !is_new) {
      entry->second = entry->second * base;
    }
  }
  for (const auto& [exponent, radicand] : radicands) {
    result = result * power(std::min(radicand, expanded(radicand),
                                     [](const Expr& a, const Expr& b) {
                                       return written_size(a) < written_size(b);
                                     }),
                            exponent);
  }
  return result;
}

/// Sqrt[1 - a]/(a - 1)^2 is (1 - a)^(-3/2).
Expr with_merged_opposites(const Expr& value) {
  const std::vector<Expr> factors = factors_of(value);
  for (const Expr& radical : factors) {
    const auto [radicand, degree] = as_power(radical);
    if (radicand.kind() != Kind::sum || is_integer(degree)) continue;
    for (const Expr& factor : factors) {
      const auto [base, exponent] = as_power(factor);
      if (is_integer(exponent) && is_number(expanded(base + radicand), 0)) {
        return value / factor * power(number(-1), exponent) * power(radicand, exponent);
      }
    }
  }
  return value;
}

/// -Pi/(a - 1) is Pi/(1 - a), where that is positive.
Expr with_positive_sum(const Expr& value, Region& region) {
  if (value.kind() != Kind::product || !looks_negative(value)) return value;
  for (const Expr& factor : value.operands()) {
    const auto [base, exponent] = as_power(factor);
    if (base.kind() == Kind::sum && is_number(square(exponent), 1) && region.is_real(base) &&
        region.value(base)->real() < 0) {
      return -value / factor * power(map_operands(base, std::negate()), exponent);
    }
  }
  return value;
}

void require_defined(const Expr& expr, Region& region) {
  if (is_closed(expr) || is_call(expr, "Function")) return;
  const bool divides = expr.kind() == Kind::power && looks_negative(expr.operands()[1]);
  if (divides || is_call(expr, "Log")) region.require_nonzero(expr.operands()[0]);
  for (const Expr& operand : expr.operands()) require_defined(operand, region);
}

}  // namespace

Expr presented(const Expr& value, Region& region) {
  const Expr simple = simplified(value, region);
  if (written_size(simple) > max_rearranged_leaves) {
    require_defined(simple, region);
    return simple;
  }
  const Expr flat = without_vanishing_part(flattened(simple, region), region);
  const Expr joined = written_size(flat) > max_rearranged_leaves
                          ? flat
                          : with_paired_logarithms(with_joined_logarithms(flat), region);
  std::vector<Expr> forms{joined, simple};
  if (written_size(joined) <= max_rearranged_leaves &&
      (joined.kind() == Kind::sum || !is_closed(joined))) {
    forms.push_back(factored(joined));
    forms.push_back(simplified(forms.back(), region));

    if (const Expr other = in_exponentials(joined); other != joined)
      forms.push_back(factored(flattened(other, region)));
  }
  for (Expr& form : forms) {
    form = with_merged_opposites(with_joined_radicals(with_reflections(form, region), region));
  }
  Expr best = std::ranges::min(forms, {}, [](const Expr& form) {
    return std::pair(contains(form, imaginary_unit()), leaf_size(form));
  });
  require_defined(best, region);
  return with_positive_sum(best, region);
}

}  // namespace primitiva::definite
