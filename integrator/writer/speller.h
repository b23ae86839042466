// Spells scalars, terms and polynomials as monomials of a layout, each part only once.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "integrator/algebra/terms/base.h"
#include "integrator/writer/nesting.h"

namespace primitiva::integrator {

class Speller {
 public:
  explicit Speller(const std::string& variable_name);

  Monomial spell(const Term& term);
  /// The terms as they are, nested.
  Monomial spell(const Sum& sum);
  /// A polynomial in a power of the variable, or in a kernel.
  Monomial spell(const Polynomial& polynomial, const Term& unknown, Content content);
  Monomial nest(std::vector<Monomial> terms, Content content = Content::counted) {
    return integrator::nest(std::move(terms), store_, content);
  }

 private:
  // A monomial in the making, whose radicals of numbers are still apart.
  struct Draft {
    Monomial monomial;
    Term numbers;
  };

  void write(Draft& draft, const Scalar& value);
  void write(Draft& draft, const Atom* atom, long exponent);
  void write(Draft& draft, const Base* base, const Scalar& exponent);
  void write_power(Draft& draft, const Piece* piece, const Scalar& exponent);
  Monomial finish(Draft& draft);
  void append_terms(const MPoly& poly, const Monomial& factor, std::vector<Monomial>& terms);
  const Monomial& spell_atom(const Atom* atom);
  const Monomial& spell_primitive(const Base* base);
  Monomial spell_argument(const Sum& argument);
  Monomial spell_terms(const Sum& sum);
  const AnglePieces* angle_pieces(const Base* kernel);
  const Piece* exponential_piece(const Base* base, const Scalar& exponent, const Scalar& shift);
  Monomial spell_with_joined_exponents(const Term& term, const Monomial& apart);
  Monomial spell_call(const Base* base);
  const Piece* radicand(const Base* base);

  PieceStore store_;
  const Piece* variable_;
  const Piece* imaginary_unit_;
  std::unordered_map<const Atom*, Monomial> atoms_;
  std::unordered_map<const Base*, Monomial> primitives_;
  std::unordered_map<const Base*, const Piece*> radicands_;
  std::unordered_map<const Base*, const AnglePieces*> angles_;
  struct KnownExponential {
    Factor factor;
    Scalar shift;
    const Piece* piece;
  };
  std::vector<KnownExponential> exponentials_;
  struct KnownPower {
    const Piece* base;
    Scalar exponent;
    const Piece* power;
  };
  std::vector<KnownPower> powers_;
};

}  // namespace primitiva::integrator
