#include "integrator/algebra/scalars/scalar.h"

#include <algorithm>
#include <array>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/scalars/residue.h"
#include "integrator/algebra/scalars/ring.h"

namespace primitiva::integrator {
namespace {

using AtomPowers = ShortVector<AtomPower, 12>;

// Walks two sorted lists of powers, and keeps each atom for which `combine` is not zero.
template <class Combine>
AtomPowers merge(std::span<const AtomPower> left, std::span<const AtomPower> right,
                 Combine combine) {
  AtomPowers result;
  auto a = left.begin();
  auto b = right.begin();
  while (a != left.end() || b != right.end()) {
    const bool from_left = b == right.end() || (a != left.end() && a->atom->id <= b->atom->id);
    const bool from_right = a == left.end() || (b != right.end() && b->atom->id <= a->atom->id);
    const Atom* atom = from_left ? a->atom : b->atom;
    const long first = from_left ? (a++)->exponent : 0;
    const long second = from_right ? (b++)->exponent : 0;
    if (const long exponent = combine(first, second); exponent != 0) {
      result.push_back({atom, exponent});
    }
  }
  return result;
}

std::span<const AtomPower> view(const AtomPowers& powers) { return {powers.data(), powers.size()}; }

// Brings the exponent of each radical between zero and its degree.
Scalar with_reduced_radicals(const Rational& content, AtomPowers powers) {
  const Ring& ring = Ring::current();
  Scalar rest = 1;
  for (AtomPower& power : powers) {
    const long degree = ring.has_radicals() && power.atom->variable >= 0
                            ? ring.variable(power.atom->variable).root_degree
                            : 0;
    if (degree != 0 && (power.exponent < 0 || power.exponent >= degree)) {
      const long whole = Rational(power.exponent, degree).floor().to_count();
      power.exponent -= whole * degree;
      rest *= ring.variable(power.atom->variable).radicand.pow(whole);
    }
  }
  powers.erase(std::remove_if(powers.begin(), powers.end(),
                              [](const AtomPower& power) { return power.exponent == 0; }),
               powers.end());
  return Scalar(content, view(powers)) * rest;
}

Degrees degrees_of_variables(std::span<const AtomPower> powers) {
  Degrees degrees = zero_degrees();
  for (const auto& [atom, exponent] : powers) {
    if (atom->variable >= 0) {
      degrees[atom->variable] = static_cast<unsigned long>(exponent);
    }
  }
  return degrees;
}

bool is_monomial(std::span<const AtomPower> powers) {
  return std::ranges::all_of(powers,
                             [](const AtomPower& power) { return power.atom->variable >= 0; });
}

MPoly multiply_out(const Rational& content, std::span<const AtomPower> powers) {
  MPoly result(content, degrees_of_variables(powers));
  for (const auto& [atom, exponent] : powers) {
    if (atom->variable < 0) {
      result = result * expanded_power(atom, exponent);
    }
  }
  return result;
}

Scalar shifted(const Atom* atom, const Rational& number) {
  constexpr std::size_t most_remembered = 32;
  for (const auto& [known, sum] : atom->shifts) {
    if (known == number) {
      return sum;
    }
  }
  const Scalar sum = total(std::array{Scalar(atom), Scalar(number)});
  if (atom->shifts.size() < most_remembered) {
    atom->shifts.emplace_back(number, sum);
  }
  return sum;
}

Scalar with_atoms_replaced(const Scalar& value, const Scalar& (Ring::*replace)(const Atom*)) {
  const auto is_irreducible = [](const AtomPower& power) { return power.atom->irreducible; };
  if (std::ranges::all_of(value.powers(), is_irreducible)) {
    return value;
  }
  AtomPowers known;
  Scalar rest = 1;
  for (const AtomPower& power : value.powers()) {
    if (is_irreducible(power)) {
      known.push_back(power);
    } else {
      rest *= (Ring::current().*replace)(power.atom).pow(power.exponent);
    }
  }
  return Scalar(value.content(), view(known)) * rest;
}

}  // namespace

Scalar::Scalar(const Rational& content, std::span<const AtomPower> powers)
    : content_(content), powers_(Ring::current().keep(powers)) {}

Scalar::Scalar(const Atom* atom, long exponent)
    : content_(1),
      powers_(exponent == 1 ? std::span(&atom->itself, 1)
                            : Ring::current().keep(std::array{AtomPower{atom, exponent}})) {}

Scalar Scalar::from_mpoly(MPoly poly) { return Ring::current().split(std::move(poly)); }

MPoly Scalar::to_mpoly() const { return is_zero() ? MPoly() : multiply_out(content_, powers_); }

Scalar Scalar::multiply(const Scalar& left, const Scalar& right) {
  const AtomPowers powers = merge(left.powers_, right.powers_, std::plus<>());
  const Rational content = left.content_ * right.content_;
  return Ring::current().has_radicals() ? with_reduced_radicals(content, powers)
                                        : Scalar(content, view(powers));
}

Scalar Scalar::add(const Scalar& left, const Scalar& right) {
  if (left.is_zero() || right.is_zero()) {
    return left.is_zero() ? right : left;
  }
  if (std::ranges::equal(left.powers_, right.powers_)) {
    return left.with_content(left.content_ + right.content_);
  }
  const Scalar& number = left.is_number() ? left : right;
  const Scalar& other = left.is_number() ? right : left;
  if (number.is_number() && other.powers_.size() == 1 && other.powers_[0].exponent == 1) {
    return shifted(other.powers_[0].atom, number.content_ / other.content_) * other.content_;
  }
  return total(std::array{left, right});
}

bool Scalar::equal(const Scalar& left, const Scalar& right) {
  if (std::ranges::equal(left.powers_, right.powers_)) {
    return left.content_ == right.content_;
  }
  return may_be_equal(left, right) && (left - right).is_zero();
}

std::size_t Scalar::symbolic_hash() const { return residue_of(*this); }

Scalar Scalar::with_factors(bool thoroughly) const {
  return with_atoms_replaced(*this, thoroughly ? &Ring::factors : &Ring::quick_factors);
}

Scalar Scalar::symbolic_inverse() const {
  const Scalar irreducible = factored();
  AtomPowers powers;
  for (const auto& [atom, exponent] : irreducible.powers_) {
    Ring::current().note_divisor(atom);
    powers.push_back({atom, -exponent});
  }
  return with_reduced_radicals(irreducible.content_.inverse(), powers);
}

Scalar Scalar::pow(long exponent) const {
  if (exponent == 0 || exponent == 1) {
    return exponent == 0 ? 1 : *this;
  }
  if (is_number()) {
    return content_.pow(exponent);
  }
  if (exponent < 0) {
    return inverse().pow(-exponent);
  }
  AtomPowers powers(powers_.begin(), powers_.end());
  for (AtomPower& power : powers) {
    power.exponent = (Rational(power.exponent) * exponent).to_count();
  }
  return with_reduced_radicals(content_.pow(exponent), powers);
}

Rational Scalar::integer_part() const {
  if (is_number()) {
    return content_.floor();
  }
  Rational constant = content_;
  Degrees degrees = zero_degrees();
  for (const auto& [atom, exponent] : powers_) {
    const long last = atom->poly.length() - 1;
    atom->poly.read_degrees(last, degrees);
    if (exponent < 0 || degrees != zero_degrees()) {
      return 0;
    }
    constant = constant * atom->poly.coefficient(last).pow(exponent);
  }
  return constant.floor();
}

Scalar shared_factor(std::span<const Scalar> values) {
  Rational content = 0;
  AtomPowers shared;
  for (const Scalar& value : values) {
    if (value.is_zero()) {
      continue;
    }
    shared = content.is_zero() ? AtomPowers(value.powers().begin(), value.powers().end())
                               : merge(view(shared), value.powers(),
                                       [](long a, long b) { return std::min(a, b); });
    content = gcd(content, value.content());
  }
  return {content, view(shared)};
}

Scalar cofactor(const Scalar& value, const Scalar& shared) {
  if (value.is_zero() || shared.is_number()) {
    return value.with_content(value.content() / shared.content());
  }
  return {value.content() / shared.content(),
          view(merge(value.powers(), shared.powers(), std::minus<>()))};
}

Scalar total(std::span<const Scalar> terms) {
  if (terms.size() == 1) {
    return terms[0];
  }
  Budget::current().tick(terms.size());
  const auto first = std::ranges::find_if_not(terms, &Scalar::is_zero);
  const auto is_like_first = [&first](const Scalar& term) {
    return term.is_zero() || std::ranges::equal(term.powers(), first->powers());
  };
  if (std::all_of(first, terms.end(), is_like_first)) {
    Rational sum = 0;
    for (const Scalar& term : terms) {
      sum = sum + term.content();
    }
    return sum.is_zero() ? Scalar() : first->with_content(sum);
  }
  const Scalar shared = shared_factor(terms);
  const Rational scale = shared.content().inverse();
  MPoly sum;
  MPoly monomials;
  const auto add = [&sum](MPoly part) {
    if (sum.length() == 0) {
      sum = std::move(part);
    } else if (part.length() != 0) {
      sum += part;
    }
  };
  for (const Scalar& term : terms) {
    if (term.is_zero()) {
      continue;
    }
    const AtomPowers own = merge(term.powers(), shared.powers(), std::minus<>());
    if (!is_monomial(view(own))) {
      add(multiply_out(term.content() * scale, view(own)));
      continue;
    }
    if (monomials.length() == 0) {
      monomials = MPoly::with_room(std::ssize(terms));
    }
    monomials.append(term.content() * scale, degrees_of_variables(view(own)));
  }
  if (monomials.length() > 1) {
    monomials.sort_terms();
  }
  add(std::move(monomials));
  return shared * Scalar::from_mpoly(std::move(sum));
}

std::optional<Rational> integer_difference(const Scalar& left, const Scalar& right) {
  if (left.is_number() != right.is_number()) {
    return std::nullopt;
  }
  const Scalar difference = left - right;
  return difference.is_integer() ? std::optional(difference.content()) : std::nullopt;
}

}  // namespace primitiva::integrator
