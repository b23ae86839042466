// The interned things that terms are powers of.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <variant>
#include <vector>

#include "integrator/algebra/kernels/function_table.h"
#include "integrator/algebra/polynomials/polynomial.h"
#include "integrator/algebra/scoped.h"
#include "integrator/algebra/terms/sum.h"

namespace primitiva::integrator {

struct Call {
  std::string name;
  /// Null for a function that the table does not have.
  const Function* function = nullptr;
  std::vector<Sum> arguments;
};

/// Its power k is radix^(k*argument) for every k, so no branch is involved.
struct Exponential {
  Sum radix;
  Term argument;
};

/// Never changes once the table has handed it out.
class Base {
 public:
  enum class Type : std::uint8_t {
    /// A scalar under a fractional or symbolic exponent.
    constant,
    /// One term under such an exponent, as in `(c*x^2)^p`.
    product,
    /// Of degree one or more, in the variable.
    polynomial,
    /// Any other sum, such as `a + b*x^n`, or a multiple of a call.
    sum,
    call,
    exponential
  };

  [[nodiscard]] Type type() const { return static_cast<Type>(content_.index()); }
  [[nodiscard]] bool is(Type wanted) const { return type() == wanted; }

  // Each of these throws for a base of another type.
  [[nodiscard]] const Term& product() const { return std::get<Term>(content_); }
  [[nodiscard]] const Polynomial& polynomial() const { return std::get<Polynomial>(content_); }
  [[nodiscard]] const Sum& sum() const { return std::get<Sum>(content_); }
  [[nodiscard]] const Call& call() const { return std::get<Call>(content_); }
  [[nodiscard]] const Exponential& exponential() const { return std::get<Exponential>(content_); }

  /// -1 unless it is a polynomial.
  [[nodiscard]] long degree() const { return is(Type::polynomial) ? polynomial().degree() : -1; }
  [[nodiscard]] bool is_call(std::string_view name) const {
    return is(Type::call) && call().name == name;
  }

  int id = 0;
  bool has_variable = false;
  /// The kernels in it, not counting those inside other kernels.
  Families families;
  /// The powers of a formal polynomial obey the laws of exponents and of derivatives, but their
  /// branch is left open until a `Substitution` says what they stand for.
  bool formal = false;
  /// Whether it is formal, or has a formal base anywhere inside.
  bool holds_formal = false;
  /// For a formal factor of a split base: the other factor, whose powers times its own are the
  /// principal powers of the product.
  const Base* partner = nullptr;
  /// A polynomial or a sum is `scale` times `primitive`; a constant is `scale`.
  Scalar scale = 1;
  const Base* primitive = this;

 private:
  friend class BaseTable;
  // In the order of `Type`.
  using Content = std::variant<std::monostate, Term, Polynomial, Sum, Call, Exponential>;
  Content content_;
};

inline bool is_polynomial(const Base* base) { return base->is(Base::Type::polynomial); }
inline bool is_linear(const Base* base) { return base->degree() == 1; }
inline bool is_positive_number(const Base* base) {
  return base->is(Base::Type::constant) && base->scale.is_number() &&
         base->scale.content().sign() > 0;
}
/// A call or an exponential with the variable in it.
inline bool is_kernel(const Base* base) {
  return base->has_variable && (base->is(Base::Type::call) || base->is(Base::Type::exponential));
}
inline bool is_algebraic(const Base* base) { return base->families.within(Family::algebraic); }
/// False only for a polynomial with a coefficient that is no number.
inline bool has_number_coefficients(const Base* base) {
  return !is_polynomial(base) || base->polynomial().has_number_coefficients();
}

Families families_of(const Term& term);
Families families_of(const Sum& sum);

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
  /// For an argument that has the variable and no constant factor.
  const Base* exponential(const Sum& radix, const Term& argument);
  /// A polynomial, a sum or a call times a scalar.
  const Base* multiple(const Base* base, const Scalar& factor);
  /// A new formal base with the value of a polynomial one.
  const Base* formal(const Base* base, const Base* partner = nullptr);

  /// A nested way of writing a primitive polynomial, such as `a + b*(c + d*x)^2`, or null. It is a
  /// hint, on which no value depends.
  [[nodiscard]] const Sum* nested_form(const Base* base) const;
  void note_nested_form(const Base* base, const Sum& form) {
    nested_forms_.try_emplace(base, form);
  }

  /// Where `in_irreducibles` keeps what it has found for a polynomial base.
  std::optional<Term>& irreducibles_of(const Base* base) { return irreducibles_[base]; }

 private:
  Base& create(Base::Content content);
  Base& create_multiple(const Base* primitive, const Scalar& scale);
  const Base* intern(std::size_t hash, Base::Content content);
  template <class Test>
  const Base* find(std::size_t hash, Base::Type type, Test test) const;

  std::deque<Base> bases_;
  std::unordered_multimap<std::size_t, const Base*> by_hash_;
  std::unordered_multimap<const Base*, const Base*> multiples_;
  std::unordered_map<const Base*, Sum> nested_forms_;
  std::unordered_map<const Base*, std::optional<Term>> irreducibles_;
};

inline const Base* variable_base() { return BaseTable::current().variable(); }
inline const Base* polynomial_base(const Polynomial& value) {
  return BaseTable::current().polynomial(value);
}

}  // namespace primitiva::integrator
