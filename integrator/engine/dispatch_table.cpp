// The table from the kinds of an integrand's factors to the rules that may take it.
#include <algorithm>

#include "integrator/engine/binding.h"
#include "integrator/engine/rule_set.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

// Four bits count the factors of each kind; the top bit tells of a polynomial.
constexpr unsigned bits_per_kind = 4;
constexpr std::uint64_t largest_count = 15;
constexpr std::uint64_t polynomial_bit = std::uint64_t{1} << 63;

std::uint64_t count_in(std::uint64_t signature, std::size_t kind) {
  return (signature >> (bits_per_kind * kind)) & largest_count;
}

std::uint64_t kinds_of(const Integrand& integrand) {
  std::uint64_t signature = integrand.polynomial.degree() > 0 ? polynomial_bit : 0;
  for (const Factor& factor : integrand.factors) {
    if (const std::size_t kind = kind_of(factor.base); count_in(signature, kind) < largest_count) {
      signature += std::uint64_t{1} << (bits_per_kind * kind);
    }
  }
  return signature;
}

bool takes(const Form& form, std::uint64_t signature) {
  for (std::size_t kind = 0; kind < max_kinds; ++kind) {
    const auto count = static_cast<int>(count_in(signature, kind));
    if (count < form.counts[kind].least || count > form.counts[kind].most) {
      return false;
    }
  }
  return form.is_family || form.polynomial_degree != 0 || (signature & polynomial_bit) == 0;
}

// Sixteen bits each count the radicals, the poles, the whole powers and the linear bases.
std::uint64_t exponents_of(const Integrand& integrand) {
  constexpr unsigned bits = 16;
  std::uint64_t counts = 0;
  for (const Factor& factor : integrand.factors) {
    const unsigned sort = is_radical(factor) ? 0 : is_pole(factor) ? 1 : 2;
    counts += (std::uint64_t{1} << (bits * sort)) +
              (static_cast<std::uint64_t>(is_linear(factor.base)) << (bits * 3));
  }
  return counts;
}

// Whether there are enough radicals and poles for the exponents that the form spells out.
bool has_exponents_for(const Form& form, const Integrand& integrand) {
  return std::ranges::all_of(std::array{is_radical, is_pole}, [&](const auto test) {
    const auto needs = [test](const FactorPattern& pattern) {
      return pattern.exponent && test({nullptr, *pattern.exponent});
    };
    return std::ranges::count_if(form.factors, needs) <=
           std::ranges::count_if(integrand.factors, test);
  });
}

bool may_fit(const Form& form, const Integrand& integrand) {
  return takes(form, kinds_of(integrand)) && has_exponents_for(form, integrand);
}

}  // namespace

bool is_candidate(const Rule& rule, const Integrand& integrand) {
  if (!may_fit(*rule.form, integrand)) {
    return false;
  }
  Binding binding(*rule.form, integrand, {});
  return std::ranges::all_of(rule.when, [&](const Clause& condition) {
    return !condition.follows_from_signature || binding.holds(condition.formula);
  });
}

const std::vector<const Rule*>& DispatchTable::candidates(const Integrand& integrand) {
  const auto [entry, is_new] = lists_.try_emplace({kinds_of(integrand), exponents_of(integrand)});
  if (is_new) {
    entry->second = rules_.rules_of([&](const Form& form) { return may_fit(form, integrand); });
    std::erase_if(entry->second, [&](const Rule* rule) { return !is_candidate(*rule, integrand); });
  }
  return entry->second;
}

}  // namespace primitiva::integrator
