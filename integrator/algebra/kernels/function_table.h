// What the integrator knows of each function, read from integrator/functions.table.
#pragma once

#include <primitiva/expr.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace primitiva::integrator {

/// The classes of kernel. The variable itself is the algebraic one.
enum class Family : std::uint8_t { algebraic, exponential, periodic, logarithm, inverse, special };

class Families {
 public:
  constexpr Families() = default;
  constexpr Families(Family family)  // NOLINT(google-explicit-constructor)
      : bits_(1U << static_cast<unsigned>(family)) {}

  [[nodiscard]] constexpr bool any_of(Families other) const { return (bits_ & other.bits_) != 0; }
  [[nodiscard]] constexpr bool within(Families other) const { return (bits_ & ~other.bits_) == 0; }
  constexpr Families& operator|=(Families other) {
    bits_ |= other.bits_;
    return *this;
  }
  friend constexpr bool operator==(Families, Families) = default;

 private:
  unsigned bits_ = 0;
};

constexpr Families operator|(Families left, Families right) { return left |= right; }
constexpr Families operator|(Family left, Family right) { return Families(left) | right; }

/// Those whose derivatives are simpler than they are.
constexpr Families primitive_families = Family::logarithm | Family::inverse | Family::special;

enum class Parity : std::uint8_t { none, odd, even };

/// An equation `call = value`, perhaps only for rational arguments that meet a condition.
struct SpecialValue {
  syntax::Expr call;
  syntax::Expr value;
  std::optional<syntax::Expr> condition;
};

/// A row of the table, whose head explains the fields. Formulas are in the names of `parameters`.
struct Function {
  std::string name;
  std::vector<std::string> parameters;
  /// The index of the parameter `z`, which is the one that may hold the variable.
  std::size_t main = 0;
  Family family = Family::special;
  Parity parity = Parity::none;
  /// Empty if it has none.
  std::string imaginary_partner;
  std::optional<syntax::Expr> meaning;
  std::optional<syntax::Expr> derivative;
  std::optional<syntax::Expr> inverse;
  std::optional<syntax::Expr> sine;
  std::optional<syntax::Expr> cosine;
  std::optional<syntax::Expr> exponential;
  std::vector<SpecialValue> values;
  std::vector<syntax::Expr> singularities;
  bool is_hyperbolic = false;
  bool is_logarithmic = false;
  bool is_indexed = false;
  bool is_stepped = false;
  bool is_recurrent = false;
};

/// Null if the table has no such row. A row is read when it is first asked for.
const Function* find_function(std::string_view name, std::size_t arity);

/// Every row, in the order of the table.
std::vector<const Function*> all_functions();

/// The text of the table, embedded at build time.
std::string_view function_table_text();

}  // namespace primitiva::integrator
