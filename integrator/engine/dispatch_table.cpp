// The table from the kinds of an integrand's factors to the rules that may take it.
#include <algorithm>
#include <limits>

#include "integrator/engine/binding.h"
#include "integrator/engine/rule_set.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

// After the kinds: the polynomial, and the sorts of exponent.
enum Entry : std::uint8_t { has_polynomial = kind_names.size(), radicals, poles, whole_powers };
static_assert(whole_powers < std::tuple_size_v<Signature>);

Signature signature_of(const Integrand& integrand) {
  Signature signature{};
  const auto count = [&signature](std::size_t entry) {
    signature[entry] += signature[entry] < std::numeric_limits<std::uint8_t>::max() ? 1 : 0;
  };
  signature[has_polynomial] = integrand.polynomial.degree() > 0 ? 1 : 0;
  for (const Factor& factor : integrand.factors) {
    count(index_of(kind_of(factor.base)));
    count(is_radical(factor) ? radicals : is_pole(factor) ? poles : whole_powers);
  }
  return signature;
}

bool takes(const Form& form, const Signature& signature) {
  for (std::size_t kind = 0; kind < kind_names.size(); ++kind) {
    if (signature[kind] < form.counts[kind].least || signature[kind] > form.counts[kind].most) {
      return false;
    }
  }
  return form.is_family || !form.polynomial.empty() || signature[has_polynomial] == 0;
}

// Whether there are enough radicals and poles for the exponents that the form spells out.
bool has_exponents_for(const Form& form, const Integrand& integrand) {
  return std::ranges::all_of(std::array{is_radical, is_pole}, [&](const auto test) {
    const auto needs = [test](const FactorPattern& pattern) {
      return !pattern.exponent.slot && !pattern.kernel &&
             test({variable_base(), pattern.exponent.number});
    };
    return std::ranges::count_if(form.factors, needs) <=
           std::ranges::count_if(integrand.factors, test);
  });
}

bool may_fit(const Form& form, const Signature& signature, const Integrand& integrand) {
  return takes(form, signature) && has_exponents_for(form, integrand);
}

bool holds_by_signature(const Rule& rule, const Integrand& integrand) {
  Binding binding(*rule.form, integrand, {});
  return std::ranges::all_of(rule.when, [&](const Clause& condition) {
    return !condition.follows_from_signature || binding.holds(condition.formula);
  });
}

}  // namespace

bool is_candidate(const Rule& rule, const Integrand& integrand) {
  return may_fit(*rule.form, signature_of(integrand), integrand) &&
         holds_by_signature(rule, integrand);
}

const std::vector<const Rule*>& DispatchTable::candidates(const Integrand& integrand) {
  const Signature signature = signature_of(integrand);
  if (const auto known = lists_.find(signature); known != lists_.end()) {
    return known->second;
  }
  std::vector<const Rule*> rules =
      rules_.rules_of([&](const Form& form) { return may_fit(form, signature, integrand); });
  std::erase_if(rules, [&](const Rule* rule) { return !holds_by_signature(*rule, integrand); });
  return lists_.emplace(signature, std::move(rules)).first->second;
}

}  // namespace primitiva::integrator
