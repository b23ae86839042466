// The table from the kinds of an integrand's factors to the rules that may take it.
#include "integrator/engine/rule_set.h"

namespace primitiva::integrator {
namespace {

// Four bits count the factors of each kind; the top bit tells of a polynomial.
constexpr unsigned bits_per_kind = 4;
constexpr std::uint64_t largest_count = 15;
constexpr std::uint64_t polynomial_bit = std::uint64_t{1} << 63;

std::uint64_t count_in(std::uint64_t signature, std::size_t kind) {
  return (signature >> (bits_per_kind * kind)) & largest_count;
}

std::uint64_t signature_of(const Integrand& integrand) {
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

}  // namespace

bool has_kinds_of(const Form& form, const Integrand& integrand) {
  return takes(form, signature_of(integrand));
}

const std::vector<const Rule*>& DispatchTable::candidates(const Integrand& integrand) {
  const std::uint64_t signature = signature_of(integrand);
  const auto [entry, is_new] = lists_.try_emplace(signature);
  if (is_new) {
    for (const Rule& rule : rules_.rules()) {
      if (takes(*rule.form, signature)) {
        entry->second.push_back(&rule);
      }
    }
  }
  return entry->second;
}

}  // namespace primitiva::integrator
