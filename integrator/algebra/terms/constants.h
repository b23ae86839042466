// What the variables of the ring stand for: parameters, and constants that are not rational.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "integrator/algebra/scoped.h"
#include "integrator/algebra/terms/base.h"

namespace primitiva::integrator {

/// For the hash of a radicand, the degree of the one root through which all its roots are written.
using RootDegrees = std::map<std::size_t, long>;

/// Thrown when a root in use turns out too coarse; the caller starts again with these degrees.
struct NeedsFinerRoot {
  RootDegrees root_degrees;
};

class Constants : public Scoped<Constants> {
 public:
  explicit Constants(RootDegrees root_degrees);

  /// A parameter, `Pi` or `E`.
  Scalar symbol(const std::string& name);
  /// A new parameter, which a `Substitution` is to replace.
  Scalar placeholder() { return symbol(placeholder_mark + std::to_string(entries_.size())); }
  /// The same one for each index, for work that is done with it before it asks for more.
  Scalar placeholder(std::size_t index) {
    return symbol(placeholder_mark + ("t" + std::to_string(index)));
  }
  [[nodiscard]] bool holds_placeholder(const Atom* atom) const;
  /// A value free of the variable as a scalar. Each radical and call in it becomes a variable.
  Scalar to_scalar(const Sum& value);
  Scalar to_scalar(const Term& value);

  /// The name of a variable of the ring; empty for one that stands for a factor.
  [[nodiscard]] const std::string& name(int variable) const { return entries_[variable].name; }
  /// Null unless the value is a symbol.
  [[nodiscard]] const std::string* name_of(const Scalar& value) const;
  /// Null unless the atom is a variable that stands for a factor.
  [[nodiscard]] const Factor* meaning(const Atom* atom) const;

  /// Whether any symbol so far is neither a known constant nor a placeholder.
  [[nodiscard]] bool has_parameters() const;

  // Unlike `symbol`, these add no variable to the ring.
  [[nodiscard]] bool has_symbol(std::string_view name) const;
  [[nodiscard]] bool is_symbol(const Scalar& value, std::string_view name) const;
  /// The number r for which the value is r*symbol plus terms without the symbol; else zero.
  [[nodiscard]] Rational coefficient_of(std::string_view name, const Scalar& value) const;

 private:
  static constexpr char placeholder_mark = '?';

  struct Entry {
    std::string name;
    Factor meaning{nullptr, 0};
  };

  Scalar variable_for(const Factor& factor);
  Scalar radical(const Base* base, const Rational& exponent);

  std::deque<Entry> entries_;
  RootDegrees root_degrees_;
};

/// The same value, with the constant factors of each term as one scalar.
Sum with_scalar_coefficients(const Sum& value);

template <class Value>
Scalar to_scalar(const Value& value) {
  return Constants::current().to_scalar(value);
}

}  // namespace primitiva::integrator
