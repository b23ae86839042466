#include "integrator/algebra/terms/sum.h"

#include <algorithm>
#include <tuple>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/kernels/exponential.h"
#include "integrator/algebra/terms/base.h"
#include "integrator/algebra/terms/power.h"

namespace primitiva::integrator {
namespace {

bool precedes(const Base* left, const Base* right) {
  return std::tie(left->primitive->id, left->id) < std::tie(right->primitive->id, right->id);
}

bool same_factors(const Term& left, const Term& right) {
  const auto same_base = [](const Factor& a, const Factor& b) { return a.base == b.base; };
  return std::ranges::equal(left.factors(), right.factors(), same_base) &&
         left.factors() == right.factors();
}

}  // namespace

bool Term::has_variable() const {
  return std::ranges::any_of(factors_,
                             [](const Factor& factor) { return factor.base->has_variable; });
}

Term Term::constant_part() const {
  Term result(coefficient_);
  std::ranges::copy_if(factors_, std::back_inserter(result.factors_),
                       [](const Factor& factor) { return !factor.base->has_variable; });
  return result;
}

Term Term::variable_part() const {
  Term result;
  std::ranges::copy_if(factors_, std::back_inserter(result.factors_),
                       [](const Factor& factor) { return factor.base->has_variable; });
  return result;
}

Term Term::with_coefficient(const Scalar& coefficient) const {
  Term result = *this;
  result.coefficient_ = coefficient;
  return result;
}

Scalar Term::exponent_of(const Base* base) const {
  const auto found = std::ranges::find(factors_, base, &Factor::base);
  return found == factors_.end() ? Scalar() : found->exponent;
}

Term Term::pow(long exponent) const {
  if (exponent == 1) {
    return *this;
  }
  Term result(coefficient_.pow(exponent));
  for (const Factor& factor : factors_) {
    result.multiply(factor.base, factor.exponent * exponent);
  }
  return result;
}

std::size_t Term::hash_of_factors() const {
  std::size_t hash = 0;
  for (const auto& [base, exponent] : factors_) {
    hash = mix_hash(mix_hash(hash, static_cast<std::size_t>(base->id)),
                    exponent.is_number() ? exponent.hash() : 1);
  }
  return hash;
}

void Term::insert(const Base* base, const Scalar& exponent) {
  if (!exponent.is_zero()) {
    const auto after = [base](const Factor& factor) { return precedes(base, factor.base); };
    factors_.insert(std::ranges::find_if(factors_, after), Factor{base, exponent});
  }
}

Scalar Term::remove(const Base* base) {
  const auto found = std::ranges::find(factors_, base, &Factor::base);
  if (found == factors_.end()) {
    return 0;
  }
  const Scalar exponent = found->exponent;
  factors_.erase(found);
  return exponent;
}

// Whole powers of a constant or a product are multiplied out, so that equal terms look equal.
void Term::multiply_radical(const Base* base, Scalar exponent) {
  exponent += remove(base);
  const Rational whole =
      exponent.is_number() ? exponent.content().floor() : exponent.integer_part();
  insert(base, exponent - whole);
  if (whole.is_zero()) {
    return;
  }
  if (base->is(Base::Type::constant)) {
    coefficient_ *= base->scale.pow(whole.to_count());
  } else {
    *this *= base->product().pow(whole.to_count());
  }
}

void Term::multiply_sum(const Base* base, Scalar exponent) {
  for (const Factor& factor : factors_) {
    const Base* other = factor.base;
    if (other->primitive != base->primitive) {
      continue;
    }
    const bool positive_multiple = other != base && !other->formal && !base->formal &&
                                   is_positive_constant(base->scale / other->scale);
    if (other != base && !factor.exponent.is_integer() && !exponent.is_integer() &&
        !positive_multiple) {
      continue;
    }
    Factor kept{other, remove(other)};
    Factor merged{base, exponent};
    if (!exponent.is_integer() && (kept.exponent.is_integer() || base->id < other->id)) {
      std::swap(kept, merged);
    }
    if (other != base) {
      *this *= power(merged.base->scale / kept.base->scale, merged.exponent);
    }
    multiply(kept.base, kept.exponent + merged.exponent);
    return;
  }
  if (exponent.is_integer() && base != base->primitive) {
    coefficient_ *= base->scale.is_one() ? 1 : base->scale.pow(exponent.content().to_count());
    base = base->primitive;
  }
  insert(base, exponent);
}

void Term::multiply_exponential(const Base* base, const Scalar& exponent) {
  const auto& [radix, argument] = base->exponential();
  for (const Factor& factor : factors_) {
    const Base* other = factor.base;
    if (other != base && other->is(Base::Type::exponential) &&
        other->exponential().radix == radix) {
      const Term first = other->exponential().argument * remove(other);
      *this *= exponential(radix, Sum(first) + argument * exponent);
      return;
    }
  }
  insert(base, exponent + remove(base));
}

void Term::multiply(const Base* base, Scalar exponent) {
  if (exponent.is_zero()) {
    return;
  }
  // Only with so many factors does the search for a base count as work.
  if (constexpr std::size_t many = 32; factors_.size() > many) {
    Budget::current().tick(factors_.size());
  }
  switch (base->type()) {
    case Base::Type::constant:
    case Base::Type::product:
      multiply_radical(base, exponent);
      break;
    case Base::Type::polynomial:
    case Base::Type::sum:
    case Base::Type::call:
      multiply_sum(base, exponent);
      break;
    case Base::Type::exponential:
      multiply_exponential(base, exponent);
      break;
  }
}

Term& Term::operator*=(const Scalar& factor) {
  coefficient_ *= factor;
  return *this;
}

Term& Term::operator*=(const Term& other) {
  coefficient_ *= other.coefficient_;
  if (factors_.empty()) {
    factors_ = other.factors_;
    return *this;
  }
  for (const Factor& factor : other.factors_) {
    multiply(factor.base, factor.exponent);
  }
  return *this;
}

bool Sum::has_variable() const { return std::ranges::any_of(terms_, &Term::has_variable); }

const Term& Sum::leading_term() const {
  return *std::ranges::min_element(terms_, {}, &Term::hash_of_factors);
}

std::size_t Sum::hash() const {
  std::size_t hash = 0;
  for (const Term& term : terms_) {
    hash += mix_hash(term.hash_of_factors(), term.coefficient().content().abs().hash());
  }
  return hash;
}

std::size_t Sum::find_like(const Term& term) {
  constexpr std::size_t most_terms_without_hashes = 32;
  if (terms_.size() <= most_terms_without_hashes) {
    Budget::current().tick(terms_.size());
    const auto is_like = [&term](const Term& other) { return same_factors(term, other); };
    return std::ranges::find_if(terms_, is_like) - terms_.begin();
  }
  // A term costs about as much to compare as this many hashes.
  constexpr std::size_t hashes_per_tick = 16;
  Budget::current().tick(most_terms_without_hashes + terms_.size() / hashes_per_tick);
  while (hashes_.size() < terms_.size()) {
    hashes_.push_back(static_cast<std::uint32_t>(terms_[hashes_.size()].hash_of_factors()));
  }
  const auto hash = static_cast<std::uint32_t>(term.hash_of_factors());
  auto found = std::find(hashes_.begin(), hashes_.end(), hash);
  while (found != hashes_.end() && !same_factors(term, terms_[found - hashes_.begin()])) {
    Budget::current().tick();
    found = std::find(found + 1, hashes_.end(), hash);
  }
  return found - hashes_.begin();
}

void Sum::add(const Term& term) {
  if (term.coefficient().is_zero()) {
    return;
  }
  const std::size_t place = find_like(term);
  if (place == terms_.size()) {
    // Most sums have a few terms, and terms are costly to move.
    constexpr std::size_t few = 8;
    if (terms_.size() == terms_.capacity()) {
      terms_.reserve(terms_.empty() ? 2 : std::max(few, 2 * terms_.size()));
    }
    terms_.push_back(term);
  } else if (const Scalar sum = terms_[place].coefficient() + term.coefficient(); !sum.is_zero()) {
    terms_[place] = term.with_coefficient(sum);
  } else {
    Budget::current().tick(terms_.size() - place);
    terms_.erase(terms_.begin() + static_cast<std::ptrdiff_t>(place));
    if (place < hashes_.size()) {
      hashes_.erase(hashes_.begin() + static_cast<std::ptrdiff_t>(place));
    }
  }
}

void Sum::add(const Sum& other, const Term& factor) {
  if (terms_.empty() && factor.factors().empty()) {
    // Terms that differ still do so under other coefficients.
    if (!factor.coefficient().is_zero()) {
      Budget::current().tick(other.size());
      terms_ = other.terms_;
      for (Term& term : terms_) {
        term *= factor.coefficient();
      }
    }
    return;
  }
  if (terms_.empty()) {
    terms_.reserve(other.size());
  }
  for (const Term& term : other.terms_) {
    add(term * factor);
  }
}

Sum& Sum::operator+=(const Sum& other) {
  if (terms_.empty()) {
    Budget::current().tick(other.size());
    return *this = other;
  }
  for (const Term& term : other.terms_) {
    add(term);
  }
  return *this;
}

Sum operator*(const Sum& left, const Sum& right) {
  Sum result;
  for (const Term& term : right.terms_) {
    result.add(left, term);
  }
  return result;
}

bool operator==(const Sum& left, const Sum& right) {
  if (left.size() != right.size()) {
    return false;
  }
  return std::ranges::all_of(left.terms_, [&](const Term& term) {
    Budget::current().tick(right.size());
    return std::ranges::any_of(right.terms_, [&](const Term& other) {
      return same_factors(term, other) && term.coefficient() == other.coefficient();
    });
  });
}

}  // namespace primitiva::integrator
