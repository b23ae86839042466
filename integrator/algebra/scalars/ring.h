// The variables and the interned polynomials of which scalars are made.
#pragma once

#include <array>
#include <complex>
#include <cstdint>
#include <deque>
#include <memory>
#include <memory_resource>
#include <optional>
#include <unordered_map>
#include <vector>

#include "integrator/algebra/scalars/mpoly.h"
#include "integrator/algebra/scalars/scalar.h"
#include "integrator/algebra/scoped.h"

namespace primitiva::integrator {

class Enclosure;

/// A parameter, or a constant such as `Sqrt[3]` or `Log[a]` that arithmetic treats as one.
struct Variable {
  /// Its value at the sample point of the parameters, for guesses.
  std::complex<double> sample;
  /// The same for decisions. Null where `sample` is exact, as that of a parameter is.
  std::shared_ptr<const Enclosure> enclosure;
  bool is_parameter = true;
  /// Free of parameters, so that `sample` is its true value.
  bool is_constant = false;
  /// For a radical: the variable to this power is `radicand`.
  long root_degree = 0;
  Scalar radicand;
};

/// A single variable, or a polynomial with coprime terms of which the last is positive.
struct Atom {
  MPoly poly;
  int id = 0;
  /// The index of the variable, or -1 for a sum.
  int variable = -1;
  /// The highest exponent of each variable.
  Degrees degrees;
  /// For the scalar that is just this atom.
  AtomPower itself{this, 1};

  // What is found out on demand.
  mutable bool irreducible = false;
  mutable bool divides = false;
  /// That of a real constant, or else zero.
  mutable std::optional<int> sign;
  mutable std::optional<Scalar> factors;
  mutable std::optional<Scalar> quick_factors;
  mutable std::optional<unsigned long> residue;
  /// The atom plus some numbers, as exponents often are.
  mutable std::vector<std::pair<Rational, Scalar>> shifts;
  mutable std::vector<std::pair<const Atom*, const Atom*>> short_products;
  mutable std::vector<std::pair<long, MPoly>> expanded_powers;
};

/// Thrown when the context has no variable left; the caller starts again with a larger one.
class OutOfVariables : public std::exception {};

class Ring : public Scoped<Ring> {
 public:
  /// The variable of integration, which appears only while a polynomial in it is factored.
  static constexpr int main_variable = 0;

  Ring();

  const Atom* add_variable(const Variable& variable);
  [[nodiscard]] const Variable& variable(int index) const { return variables_[index]; }
  [[nodiscard]] const Atom* variable_atom(int index) const { return variable_atoms_[index]; }
  [[nodiscard]] int variable_count() const { return static_cast<int>(variables_.size()); }
  [[nodiscard]] bool has_radicals() const { return has_radicals_; }

  /// The scalar equal to a polynomial, with its content and the known denominators split off.
  Scalar split(MPoly poly);
  /// The irreducible factors of an atom.
  const Scalar& factors(const Atom* atom);
  /// Those of its factors that cost little to find.
  const Scalar& quick_factors(const Atom* atom);
  /// The product of two sums as one atom, if that has fewer terms than the two together.
  const Atom* short_product(const Atom* first, const Atom* second);
  /// Refuses an atom that may be zero whatever the parameters are.
  void require_nonzero(const Atom* atom) const;
  /// Notes that an irreducible atom stands in a denominator. Refuses one that may be zero.
  void note_divisor(const Atom* atom);
  std::span<const AtomPower> keep(std::span<const AtomPower> powers);

 private:
  const Atom* intern(MPoly poly, const Degrees& degrees);
  Scalar split_off_divisors(MPoly poly, Degrees degrees);
  Scalar find_factors(const Atom* atom, bool thoroughly);

  // Enough for most integrals.
  static constexpr std::size_t first_arena_bytes = 8192;

  alignas(AtomPower) std::array<std::byte, first_arena_bytes> first_arena_;
  std::pmr::monotonic_buffer_resource arena_;
  std::vector<Variable> variables_;
  std::vector<const Atom*> variable_atoms_;
  std::deque<Atom> atoms_;
  std::unordered_multimap<std::size_t, const Atom*> atoms_by_hash_;
  struct Divisor {
    const Atom* atom;
    std::optional<__int128_t> small_value;
  };
  std::vector<Divisor> divisors_;
  bool has_radicals_ = false;
};

/// The atom to a positive power, multiplied out. The reference holds until the next such call.
const MPoly& expanded_power(const Atom* atom, long exponent);

std::complex<double> sample_atom(const Atom* atom);

}  // namespace primitiva::integrator
