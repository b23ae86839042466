// Asymptotic series in a variable X that grows without bound.
//
// A monomial such as X^p Log[X]^q E^(c X^2) is held as its logarithm, which is a sum of constants
// times scales. A scale is again a monomial, so one recursion compares them all, and the imaginary
// parts of the constants are oscillations.
#pragma once

#include <functional>

#include "definite/parameters/region.h"

namespace primitiva::definite {

struct Term {
  Expr coefficient;
  /// The logarithm of the monomial.
  Expr growth;
  /// Whether this only says that what was left out is at most a multiple of the monomial.
  bool is_bound = false;
};

/// The largest term comes first.
using Series = std::vector<Term>;

/// A bound hides what is needed. A longer series may show it.
struct TooShort {};

/// The growth of X, of Log[X], and of any monomial taken as a scale.
const Expr& growth_of_variable();
const Expr& growth_of_logarithm();

/// Arithmetic on series, with `length` terms of each power series.
class SeriesRing {
 public:
  SeriesRing(Region& region, int length) : region_(region), length_(length) {}

  [[nodiscard]] Region& region() const { return region_; }
  [[nodiscard]] int length() const { return length_; }

  /// 1 if the monomial grows, -1 if it decays, else 0. It becomes a condition of the region.
  int trend(const Expr& growth);
  /// Whether `trend` would be negative, without adding a condition.
  bool decays_at_sample(const Expr& growth);
  /// The growth of the fastest scale in a monomial, oscillations included.
  Expr fastest_scale(const Expr& growth);

  Series constant(const Expr& value);
  Series add(Series left, const Series& right);
  Series multiply(const Series& left, const Series& right);
  Series raise(const Series& base, const Expr& exponent);
  Series exponential(const Series& exponent);
  Series logarithm(const Series& argument);
  /// The power series in `small`, as far as `coefficient` gives a value.
  Series compose(const Series& small, const std::function<std::optional<Expr>(int)>& coefficient);
  static Series bound_of(Series series);

  /// The term that outgrows all others. Throws `Undecided` if there is none.
  Term leading(const Series& series);

  struct Parts {
    /// All that does not tend to a limit.
    Series large;
    Expr constant;
    Series small;
  };
  Parts split(const Series& series);

 private:
  const Expr& rate(const Expr& growth);
  Series normalized(const Series& series);
  Series relative_rest(const Series& series, const Term& lead);
  Expr turn_across_cut(const Term& lead, const Series& rest);

  Region& region_;
  int length_;
  ExprMap<Expr> rates_;
};

}  // namespace primitiva::definite
