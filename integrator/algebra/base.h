// The interned things that terms are powers of.
#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <unordered_map>
#include <vector>

#include "integrator/algebra/polynomial.h"
#include "integrator/algebra/scoped.h"
#include "integrator/algebra/sum.h"

namespace primitiva::integrator {

struct Base {
  enum class Type : std::uint8_t {
    /// A scalar under a fractional or symbolic exponent.
    constant,
    /// One term under such an exponent, as in `(c*x^2)^p`.
    product,
    polynomial,
    /// Any other sum, such as `a + b*x^n`.
    sum,
    call
  };

  Type type = Type::constant;
  int id = 0;
  bool has_variable = false;
  /// The powers of a formal base obey the laws of exponents and of derivatives, but their branch
  /// is left open until a `Substitution` says what they stand for.
  bool formal = false;
  /// For the two factors of a split base: the other, whose powers times its own are the principal
  /// powers of the product.
  mutable const Base* partner = nullptr;
  /// A polynomial or a sum is `scale` times `primitive`; a constant is `scale`.
  Scalar scale = 1;
  const Base* primitive = this;
  Polynomial polynomial;
  /// The value of a product or of a sum. For a primitive polynomial, a way in which it was written.
  mutable Sum value;
  std::string name;
  std::vector<Sum> arguments;
  /// The interned multiples of a primitive base.
  mutable std::vector<const Base*> multiples;
};

inline bool is_polynomial(const Base* base) { return base->type == Base::Type::polynomial; }
inline bool is_positive_number(const Base* base) {
  return base->type == Base::Type::constant && base->scale.is_number() &&
         base->scale.content().sign() > 0;
}
inline bool is_linear(const Base* base) { return base->polynomial.degree() == 1; }

class BaseTable : public Scoped<BaseTable> {
 public:
  BaseTable();

  /// The variable of integration, under every substitution.
  [[nodiscard]] const Base* variable() const { return &bases_.front(); }
  const Base* constant(const Scalar& value);
  const Base* product(const Term& value);
  /// For a polynomial of degree one or more.
  const Base* polynomial(const Polynomial& value);
  /// For two or more terms.
  const Base* sum(const Sum& value);
  const Base* call(const std::string& name, std::vector<Sum> arguments);
  /// A polynomial or a sum times a scalar.
  const Base* multiple(const Base* base, const Scalar& factor);
  /// A new formal base with the value of a polynomial one.
  const Base* formal(const Base* base);

 private:
  Base& create(Base::Type type);
  Base& create_multiple(const Base* primitive, const Scalar& scale);
  template <class Test>
  const Base* find(std::size_t hash, Base::Type type, Test test) const;

  std::deque<Base> bases_;
  std::unordered_multimap<std::size_t, const Base*> by_hash_;
};

inline const Base* variable_base() { return BaseTable::current().variable(); }
inline const Base* polynomial_base(const Polynomial& value) {
  return BaseTable::current().polynomial(value);
}

}  // namespace primitiva::integrator
