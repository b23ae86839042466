#include "integrator/algebra/scalars/ring.h"

#include <algorithm>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/scalars/enclosure.h"

namespace primitiva::integrator {
namespace {

// A longer atom counts as irreducible, which can cost leaves but never correctness.
constexpr long max_terms_worth_factoring = 300;
constexpr long max_terms_to_recombine = 7;

bool fits_within(const Degrees& inner, const Degrees& outer) {
  return std::equal(inner.begin(), inner.end(), outer.begin(), std::less_equal<>());
}

bool may_be_multiple(std::optional<__int128_t> value, std::optional<__int128_t> divisor) {
  return !value || !divisor || *value == 0 || (*divisor != 0 && *value % *divisor == 0);
}

// Writes each power of a radical below its degree, which makes the test for zero exact.
Scalar reduce_radical(const MPoly& poly, int index, unsigned long degree) {
  const Atom* radical = Ring::current().variable_atom(index);
  std::vector<Scalar> terms;
  for (unsigned long power = 0; power <= degree; ++power) {
    terms.push_back(Scalar::from_mpoly(poly.part(index, power)) *
                    Scalar(radical).pow(static_cast<long>(power)));
  }
  return total(terms);
}

// A polynomial of degree one in some variable can only have factors that are free of it.
std::optional<MPoly> content_in_linear_variable(const Atom* atom) {
  std::optional<std::pair<MPoly, MPoly>> shortest;
  for (std::size_t index = 0; index < atom->degrees.size(); ++index) {
    if (atom->degrees[index] != 1) {
      continue;
    }
    MPoly slope = atom->poly.part(static_cast<int>(index), 1);
    if (slope.length() == 1 || slope.length() + 1 == atom->poly.length()) {
      return MPoly(1, zero_degrees());
    }
    if (!shortest || slope.length() < shortest->first.length()) {
      shortest.emplace(std::move(slope), atom->poly.part(static_cast<int>(index), 0));
    }
  }
  return shortest ? std::optional(gcd(shortest->first, shortest->second)) : std::nullopt;
}

// The factors that turn up in coefficients are mostly like `b*c - a*d` or `b*c + a*d`. Those vanish
// where every variable is 1, or where one of them is -1 instead.
bool may_have_simple_factor(const Atom* atom) {
  ShortVector<double, 17> values(atom->degrees.size() + 1, 0.0);
  Degrees degrees = zero_degrees();
  for (long term = 0; term < atom->poly.length(); ++term) {
    atom->poly.read_degrees(term, degrees);
    const double coefficient = atom->poly.coefficient(term).to_double();
    for (std::size_t index = 0; index < values.size(); ++index) {
      values[index] +=
          index < degrees.size() && degrees[index] % 2 != 0 ? -coefficient : coefficient;
    }
  }
  return std::ranges::find(values, 0.0) != values.end();
}

}  // namespace

Ring::Ring() : arena_(first_arena_.data(), first_arena_.size()) {
  variables_.reserve(MPolyContext::current().variables());
  variable_atoms_.reserve(variables_.capacity());
  add_variable({});
}

const Atom* Ring::add_variable(const Variable& variable) {
  const int index = variable_count();
  if (index == MPolyContext::current().variables()) {
    throw OutOfVariables();
  }
  variables_.push_back(variable);
  has_radicals_ = has_radicals_ || variable.root_degree != 0;
  Atom& atom = atoms_.emplace_back();
  atom.degrees = zero_degrees();
  atom.degrees[index] = 1;
  atom.poly = MPoly(1, atom.degrees);
  atom.id = static_cast<int>(atoms_.size()) - 1;
  atom.variable = index;
  atom.irreducible = true;
  variable_atoms_.push_back(&atom);
  return &atom;
}

std::span<const AtomPower> Ring::keep(std::span<const AtomPower> powers) {
  if (powers.empty()) {
    return {};
  }
  Budget::current().spend(powers.size_bytes());
  auto* kept = static_cast<AtomPower*>(arena_.allocate(powers.size_bytes(), alignof(AtomPower)));
  std::uninitialized_copy(powers.begin(), powers.end(), kept);
  return {kept, powers.size()};
}

const Atom* Ring::intern(MPoly poly, const Degrees& degrees) {
  const std::size_t hash = poly.hash();
  for (auto [entry, end] = atoms_by_hash_.equal_range(hash); entry != end; ++entry) {
    if (entry->second->poly == poly) {
      return entry->second;
    }
  }
  Budget::current().spend(sizeof(Atom) + poly.bytes());
  Atom& atom = atoms_.emplace_back();
  atom.poly = std::move(poly);
  atom.id = static_cast<int>(atoms_.size()) - 1;
  atom.degrees = degrees;
  atoms_by_hash_.emplace(hash, &atom);
  return &atom;
}

Scalar Ring::split(MPoly poly) {
  if (poly.length() == 0) {
    return 0;
  }
  auto [lowest, highest] = poly.degree_range();
  ShortVector<AtomPower, 8> monomial;
  for (int index = 0; index < variable_count(); ++index) {
    const auto root_degree = static_cast<unsigned long>(variables_[index].root_degree);
    if (root_degree != 0 && highest[index] >= root_degree) {
      return reduce_radical(poly, index, highest[index]);
    }
    if (lowest[index] != 0) {
      monomial.push_back({variable_atoms_[index], static_cast<long>(lowest[index])});
      highest[index] -= lowest[index];
    }
  }
  const Scalar content(poly.remove_content(), {monomial.data(), monomial.size()});
  if (poly.length() == 1) {
    return content;
  }
  if (!monomial.empty()) {
    poly = *poly.divided_by(MPoly(1, lowest));
  }
  return content * split_off_divisors(std::move(poly), std::move(highest));
}

Scalar Ring::split_off_divisors(MPoly poly, Degrees degrees) {
  Scalar result = 1;
  std::optional<__int128_t> value = divisors_.empty() ? std::nullopt : poly.small_value();
  for (const auto& [divisor, divisor_value] : divisors_) {
    while (fits_within(divisor->degrees, degrees) && may_be_multiple(value, divisor_value)) {
      std::optional<MPoly> quotient = poly.divided_by(divisor->poly);
      if (!quotient) {
        break;
      }
      poly = std::move(*quotient);
      value = poly.small_value();
      result *= Scalar(divisor);
      std::transform(degrees.begin(), degrees.end(), divisor->degrees.begin(), degrees.begin(),
                     std::minus<>());
    }
  }
  return poly.length() == 1 ? result : result * Scalar(intern(std::move(poly), degrees));
}

Scalar Ring::find_factors(const Atom* atom, bool thoroughly) {
  const auto refined = [thoroughly](const Scalar& part) {
    return thoroughly ? part.factored() : part.quickly_factored();
  };
  const Scalar known = split_off_divisors(atom->poly, atom->degrees);
  if (known.powers().size() != 1 || known.powers()[0] != AtomPower{atom, 1}) {
    return refined(known);
  }
  if (atom->poly.length() > max_terms_worth_factoring) {
    atom->irreducible = true;
    return known;
  }
  if (const std::optional<MPoly> content = content_in_linear_variable(atom)) {
    if (content->length() > 1) {
      return refined(split(*content)) * refined(split(*atom->poly.divided_by(*content)));
    }
    atom->irreducible = true;
    return known;
  }
  if (!thoroughly && !may_have_simple_factor(atom)) {
    return known;
  }
  Scalar result = 1;
  for (auto& [factor, multiplicity] : atom->poly.factors()) {
    factor.remove_content();
    const Degrees degrees = factor.degree_range().second;
    const Atom* irreducible = intern(std::move(factor), degrees);
    irreducible->irreducible = true;
    result *= Scalar(irreducible, multiplicity);
  }
  return result;
}

const Scalar& Ring::factors(const Atom* atom) {
  if (!atom->factors) {
    atom->factors = find_factors(atom, true);
  }
  return *atom->factors;
}

const Scalar& Ring::quick_factors(const Atom* atom) {
  if (!atom->factors && !atom->quick_factors) {
    atom->quick_factors = find_factors(atom, false);
  }
  return atom->factors ? *atom->factors : *atom->quick_factors;
}

const Atom* Ring::short_product(const Atom* first, const Atom* second) {
  const long terms = first->poly.length() + second->poly.length();
  const auto both_or_neither = [](unsigned long a, unsigned long b) {
    return (a == 0) == (b == 0);
  };
  if (first->variable >= 0 || second->variable >= 0 || terms > max_terms_to_recombine ||
      !std::ranges::equal(first->degrees, second->degrees, both_or_neither)) {
    return nullptr;
  }
  for (const auto& [other, known] : first->short_products) {
    if (other == second) {
      return known;
    }
  }
  MPoly poly = first->poly * second->poly;
  const Degrees degrees = poly.degree_range().second;
  const Atom* product =
      poly.length() + 1 < terms && !has_radicals_ ? intern(std::move(poly), degrees) : nullptr;
  return first->short_products.emplace_back(second, product).second;
}

void Ring::require_nonzero(const Atom* atom) const {
  for (int index = 0; index < variable_count() && !atom->divides; ++index) {
    // Constants may be related in ways that arithmetic does not see, as Log[4] and Log[2] are.
    if (atom->degrees[index] != 0 && !variables_[index].is_parameter) {
      if (enclose(atom).may_be_zero()) {
        throw Refusal(Status::no_rule, "the answer would divide by a constant that may be zero");
      }
      return;
    }
  }
}

void Ring::note_divisor(const Atom* atom) {
  if (atom->divides) {
    return;
  }
  require_nonzero(atom);
  atom->divides = true;
  if (atom->variable < 0) {
    divisors_.push_back({atom, atom->poly.small_value()});
  }
}

const MPoly& expanded_power(const Atom* atom, long exponent) {
  if (exponent == 1) {
    return atom->poly;
  }
  for (const auto& [known, poly] : atom->expanded_powers) {
    if (known == exponent) {
      return poly;
    }
  }
  MPoly poly = atom->poly.pow(static_cast<unsigned long>(exponent));
  Budget::current().spend(poly.bytes());
  return atom->expanded_powers.emplace_back(exponent, std::move(poly)).second;
}

std::complex<double> sample_atom(const Atom* atom) {
  const Ring& ring = Ring::current();
  if (atom->variable >= 0) {
    return ring.variable(atom->variable).sample;
  }
  std::complex<double> sample;
  Degrees degrees = zero_degrees();
  for (long term = 0; term < atom->poly.length(); ++term) {
    atom->poly.read_degrees(term, degrees);
    std::complex<double> value = atom->poly.coefficient(term).to_double();
    for (int index = 0; index < ring.variable_count(); ++index) {
      for (unsigned long count = 0; count < degrees[index]; ++count) {
        value *= ring.variable(index).sample;
      }
    }
    sample += value;
  }
  return sample;
}

}  // namespace primitiva::integrator
