#include "integrator/steps/tower/ansatz.h"

#include <bit>
#include <map>
#include <numeric>
#include <set>

#include "integrator/algebra/scalars/residue.h"
#include "integrator/algebra/scalars/ring.h"
#include "integrator/steps/tower/sparse_system.h"

namespace primitiva::integrator {
namespace {

constexpr int bits_per_exponent = 8;
// Leaves room in a byte for the product of a monomial with a column's terms.
constexpr long highest_exponent = 100;
constexpr std::size_t most_monomials = 20000;
constexpr std::size_t most_monomials_with_equations = 2500;
constexpr std::size_t most_exact_monomials = 300;
constexpr double most_terms = 30000;

MonomialKey unit_key(std::size_t generator) {
  return MonomialKey{1} << (bits_per_exponent * generator);
}

long exponent_in(MonomialKey key, std::size_t generator) {
  return static_cast<long>((key >> (bits_per_exponent * generator)) & 0xff);
}

/// The equation with its denominators cleared: each member is a polynomial in the generators.
struct Cleared {
  /// The derivatives of the generators, and the negated logarithmic one of the denominator.
  std::vector<Scalar> rates;
  std::vector<Scalar> extras;
  Scalar target;
};

std::optional<Cleared> cleared(const Ansatz& ansatz, Tower& tower) {
  std::vector<Scalar> members;
  for (const Generator& generator : tower.generators()) {
    members.push_back(generator.derivative.value_or(0));
  }
  const std::optional<Scalar> slope = tower.derivative(ansatz.denominator);
  if (!slope) {
    return std::nullopt;
  }
  members.push_back(-*slope / ansatz.denominator);
  const auto rates = std::ssize(members);
  for (const Scalar& extra : ansatz.extras) {
    members.push_back(extra * ansatz.denominator);
  }
  members.push_back(ansatz.integrand * ansatz.denominator);
  const Scalar shared = shared_factor(members);
  for (Scalar& member : members) {
    member = cofactor(member, shared);
    if (expanded_terms(member) > most_terms * most_terms) {
      return std::nullopt;
    }
  }
  return Cleared{{members.begin(), members.begin() + rates},
                 {members.begin() + rates, members.end() - 1},
                 members.back()};
}

template <class Field>
Field coefficient_as(const Rational& number, const Degrees& constants);

template <>
Scalar coefficient_as(const Rational& number, const Degrees& constants) {
  const Ring& ring = Ring::current();
  Scalar result = number;
  for (int index = 1; index < ring.variable_count(); ++index) {
    if (constants[index] != 0) {
      result *= Scalar(ring.variable_atom(index), static_cast<long>(constants[index]));
    }
  }
  return result;
}

template <>
Residue coefficient_as(const Rational& number, const Degrees& constants) {
  return residue_of_term(number, constants);
}

struct TooLarge {};

template <class Field>
class Equation {
 public:
  using Column = typename SparseSystem<Field>::Column;

  Equation(const Cleared& members, const Tower& tower);

  /// The unknowns are the coefficients of the monomials, and then those of the chosen extras.
  std::optional<Sparse<std::size_t, Field>> solve(const std::vector<MonomialKey>& monomials,
                                                  const std::vector<std::size_t>& extras) const;

 private:
  [[nodiscard]] Column expanded(const Scalar& polynomial) const;
  [[nodiscard]] Column reduced(Column terms) const;
  [[nodiscard]] Field coefficient_at(std::size_t shift, MonomialKey monomial) const;
  [[nodiscard]] std::optional<MonomialKey> leading(MonomialKey monomial) const;
  [[nodiscard]] Column column(MonomialKey monomial) const;

  const Cleared& members_;
  const std::vector<Generator>& generators_;
  // A column is its monomial times these, each with a coefficient that is linear in the exponents.
  std::vector<MonomialKey> shifts_;
  std::vector<Sparse<std::size_t, Field>> weights_;
  std::vector<std::pair<std::size_t, Column>> equations_;
};

template <class Field>
Equation<Field>::Equation(const Cleared& members, const Tower& tower)
    : members_(members), generators_(tower.generators()) {
  std::map<MonomialKey, Sparse<std::size_t, Field>, std::greater<>> table;
  for (std::size_t i = 0; i < members.rates.size(); ++i) {
    for (const auto& [key, coefficient] : expanded(members.rates[i])) {
      table[i < generators_.size() ? key - unit_key(i) : key].emplace_back(i, coefficient);
    }
  }
  for (auto& [shift, weights] : table) {
    shifts_.push_back(shift);
    weights_.push_back(std::move(weights));
  }
  for (std::size_t i = generators_.size(); i-- > 0;) {
    if (generators_[i].degree != 0) {
      equations_.emplace_back(i, expanded(generators_[i].power_value));
    }
  }
}

template <class Field>
typename Equation<Field>::Column Equation<Field>::expanded(const Scalar& polynomial) const {
  const MPoly poly = polynomial.to_mpoly();
  Column terms;
  Degrees degrees = zero_degrees();
  for (long term = 0; term < poly.length(); ++term) {
    poly.read_degrees(term, degrees);
    MonomialKey key = 0;
    for (std::size_t i = 0; i < generators_.size(); ++i) {
      const unsigned long exponent = std::exchange(degrees[generators_[i].atom->variable], 0);
      if (exponent > highest_exponent) {
        throw TooLarge();
      }
      key += unit_key(i) * exponent;
    }
    terms.emplace_back(key, coefficient_as<Field>(poly.coefficient(term), degrees));
  }
  normalize(terms);
  return terms;
}

// Brings the exponent of each radical and cosine below the degree of its equation.
template <class Field>
typename Equation<Field>::Column Equation<Field>::reduced(Column terms) const {
  for (const auto& [index, value] : equations_) {
    const long degree = generators_[index].degree;
    const auto is_high = [&, i = index](const auto& term) {
      return exponent_in(term.first, i) >= degree;
    };
    while (std::ranges::any_of(terms, is_high)) {
      Column lower;
      for (const auto& term : terms) {
        if (!is_high(term)) {
          lower.push_back(term);
          continue;
        }
        for (const auto& [key, coefficient] : value) {
          lower.emplace_back(term.first - unit_key(index) * degree + key,
                             term.second * coefficient);
        }
      }
      Budget::current().tick(lower.size() * std::bit_width(lower.size()) / 2);
      normalize(lower);
      // An exponent that has passed half a byte's range may have run into its neighbour.
      const auto overflows = [this](const auto& term) {
        return std::ranges::any_of(generators_, [&](const Generator& generator) {
          return exponent_in(term.first, &generator - generators_.data()) > highest_exponent;
        });
      };
      if (lower.size() > most_terms || std::ranges::any_of(lower, overflows)) {
        throw TooLarge();
      }
      terms = std::move(lower);
    }
  }
  return terms;
}

template <class Field>
Field Equation<Field>::coefficient_at(std::size_t shift, MonomialKey monomial) const {
  Field sum(0L);
  for (const auto& [index, weight] : weights_[shift]) {
    sum = sum + weight * Field(index < generators_.size() ? exponent_in(monomial, index) : 1);
  }
  return sum;
}

template <class Field>
std::optional<MonomialKey> Equation<Field>::leading(MonomialKey monomial) const {
  for (std::size_t shift = 0; shift < shifts_.size() && equations_.empty(); ++shift) {
    if (!coefficient_at(shift, monomial).is_zero()) {
      return monomial + shifts_[shift];
    }
  }
  return std::nullopt;
}

template <class Field>
typename Equation<Field>::Column Equation<Field>::column(MonomialKey monomial) const {
  Column terms;
  terms.reserve(shifts_.size());
  for (std::size_t shift = 0; shift < shifts_.size(); ++shift) {
    if (const Field coefficient = coefficient_at(shift, monomial); !coefficient.is_zero()) {
      terms.emplace_back(monomial + shifts_[shift], coefficient);
    }
  }
  return reduced(std::move(terms));
}

template <class Field>
std::optional<Sparse<std::size_t, Field>> Equation<Field>::solve(
    const std::vector<MonomialKey>& monomials, const std::vector<std::size_t>& extras) const {
  SparseSystem<Field> system([&](std::size_t index) {
    return index < monomials.size()
               ? column(monomials[index])
               : reduced(expanded(members_.extras[extras[index - monomials.size()]]));
  });
  for (std::size_t index = 0; index < monomials.size() + extras.size(); ++index) {
    system.add(index, index < monomials.size() ? leading(monomials[index]) : std::nullopt);
  }
  return system.solve(reduced(expanded(members_.target)));
}

// A unit that no derivative holds but its own has the same exponents in the solution as in the
// target, but for a fixed shift. Gives that shift.
std::optional<long> shift_of_graded(const Cleared& members,
                                    const std::vector<Generator>& generators, std::size_t index) {
  const Atom* unit = generators[index].atom;
  const auto holds = [unit](const Scalar& value, bool counts_itself) {
    return std::ranges::any_of(value.powers(), [&](const AtomPower& power) {
      return (counts_itself || power.atom != unit) && power.atom->degrees[unit->variable] != 0;
    });
  };
  if (!generators[index].is_unit || std::ranges::any_of(generators, [&](const Generator& other) {
        return holds(other.power_value, true);
      })) {
    return std::nullopt;
  }
  std::optional<long> shift;
  for (std::size_t i = 0; i < members.rates.size(); ++i) {
    const std::span<const AtomPower> powers = members.rates[i].powers();
    const auto own = std::ranges::find(powers, unit, &AtomPower::atom);
    const long exponent = (own == powers.end() ? 0 : own->exponent) - (i == index ? 1 : 0);
    if (!members.rates[i].is_zero() &&
        (holds(members.rates[i], false) ||
         std::exchange(shift, exponent).value_or(exponent) != exponent)) {
      return std::nullopt;
    }
  }
  return shift;
}

// Stops early once there are more than `most`.
void append_monomials(const std::vector<long>& degrees, std::size_t count, MonomialKey higher,
                      long room, std::size_t most, std::vector<MonomialKey>& monomials) {
  if (count == 0) {
    monomials.push_back(higher);
    return;
  }
  const long highest = std::min({degrees[count - 1], room, highest_exponent});
  for (long exponent = 0; exponent <= highest && monomials.size() <= most; ++exponent) {
    append_monomials(degrees, count - 1, higher + unit_key(count - 1) * exponent, room - exponent,
                     most, monomials);
  }
}

// In rising order.
std::vector<MonomialKey> monomials_for(const Ansatz& ansatz, const Cleared& members,
                                       const std::vector<Generator>& generators) {
  std::vector<long> degrees = ansatz.degrees;
  std::vector<std::pair<std::size_t, long>> graded;
  for (std::size_t i = 0; i < generators.size(); ++i) {
    if (const std::optional<long> shift = shift_of_graded(members, generators, i)) {
      graded.emplace_back(i, *shift);
      degrees[i] = 0;
    }
  }
  std::set<MonomialKey> grades;
  const MPoly target = members.target.to_mpoly();
  Degrees exponents = zero_degrees();
  for (long term = 0; term < target.length(); ++term) {
    target.read_degrees(term, exponents);
    MonomialKey key = 0;
    for (const auto& [index, shift] : graded) {
      const long exponent = static_cast<long>(exponents[generators[index].atom->variable]) - shift;
      key += unit_key(index) * std::clamp(exponent, 0L, highest_exponent);
    }
    grades.insert(key);
  }
  const bool has_equations = std::ranges::any_of(generators, &Generator::degree);
  const std::size_t most = has_equations ? most_monomials_with_equations : most_monomials;
  std::vector<MonomialKey> monomials;
  // The bounds are seldom reached, so where they admit too many the lowest are still worth trying.
  for (long room = ansatz.total_degree; room >= 0 && (monomials.empty() || monomials.size() > most);
       room -= 1 + room / 8) {
    monomials.clear();
    for (const MonomialKey grade : grades) {
      append_monomials(degrees, generators.size(), grade, room, most, monomials);
    }
  }
  std::ranges::sort(monomials);
  return monomials;
}

// Modulo a prime the equation of a constant such as Sqrt[2] is unknown.
bool has_constant_radicals(const Cleared& members) {
  return holds_radical(members.target) || std::ranges::any_of(members.rates, holds_radical);
}

std::optional<AnsatzSolution> solve_cleared(const Ansatz& ansatz, const Cleared& members,
                                            const Tower& tower) {
  const std::vector<Generator>& generators = tower.generators();
  std::vector<MonomialKey> monomials = monomials_for(ansatz, members, generators);
  std::vector<std::size_t> extras(members.extras.size());
  std::iota(extras.begin(), extras.end(), 0);
  if (const auto support = Equation<Residue>(members, tower).solve(monomials, extras)) {
    const std::vector<MonomialKey> all = std::exchange(monomials, {});
    extras.clear();
    for (auto term = support->rbegin(); term != support->rend(); ++term) {
      if (term->first < all.size()) {
        monomials.push_back(all[term->first]);
      } else {
        extras.push_back(term->first - all.size());
      }
    }
  } else if (!has_constant_radicals(members) || monomials.size() > most_exact_monomials) {
    return std::nullopt;
  }
  const auto exact = Equation<Scalar>(members, tower).solve(monomials, extras);
  if (!exact) {
    return std::nullopt;
  }
  std::vector<Scalar> terms{0};
  std::vector<Scalar> constants(members.extras.size());
  for (const auto& [index, coefficient] : *exact) {
    if (index >= monomials.size()) {
      constants[extras[index - monomials.size()]] = coefficient;
      continue;
    }
    Scalar& term = terms.emplace_back(coefficient);
    for (std::size_t i = 0; i < generators.size(); ++i) {
      term *= Scalar(generators[i].atom).pow(exponent_in(monomials[index], i));
    }
  }
  return AnsatzSolution{total(terms), std::move(constants)};
}

}  // namespace

std::optional<AnsatzSolution> solve_ansatz(const Ansatz& ansatz, Tower& tower) {
  const std::optional<Cleared> members = cleared(ansatz, tower);
  try {
    return members ? solve_cleared(ansatz, *members, tower) : std::nullopt;
  } catch (const TooLarge&) {
    return std::nullopt;
  }
}

}  // namespace primitiva::integrator
