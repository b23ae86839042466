// What is known of the signs of expressions in real parameters, and what follows from it.
#pragma once

#include <set>

#include "definite/algebra/trees.h"

namespace primitiva::definite {

/// A set of the bits below.
using Signs = unsigned;
namespace sign {
inline constexpr Signs negative = 1;
inline constexpr Signs zero = 2;
inline constexpr Signs positive = 4;
inline constexpr Signs nonzero = negative | positive;
inline constexpr Signs real = nonzero | zero;
inline constexpr Signs not_real = 8;
inline constexpr Signs any = real | not_real;
}  // namespace sign

inline bool within(Signs signs, Signs allowed) { return (signs & ~allowed) == 0; }
Signs opposite(Signs signs);

struct Relation {
  Expr difference;
  Signs signs = sign::real;

  bool operator==(const Relation&) const = default;
};
using Relations = std::vector<Relation>;

/// Nothing unless the tree is an equation or an inequality.
std::optional<Relation> read_relation(const Expr& condition);
/// As a person would write it: `a > 1`.
Expr written(const Relation& relation);
/// A parameter in which the difference is linear, with its value where the difference vanishes.
std::optional<std::pair<std::string, Expr>> boundary_of(const Relation& relation);

struct Facts {
  Relations relations;
  std::set<std::string> integers;
};

/// Throws `syntax::Error`, which names an assumption that cannot be read.
void assume(const Expr& assumption, Facts& facts);

/// The variable of a half line. It is known to be positive.
const Expr& positive_variable();

/// The sign of a closed expression, or any sign if it has no value.
Signs sign_of_constant(const Expr& closed);
/// The signs that cannot be ruled out by proof.
Signs possible_signs(const Expr& expr, const Relations& relations);
bool implies(const Relations& premises, const Relation& conclusion);
/// Whether one of `regions` is proved to hold wherever `premises` do.
bool covers(const std::vector<Relations>& regions, const Relations& premises);
/// Without the conditions that follow from the facts and the other conditions.
Relations pruned(Relations conditions, const Relations& facts);

}  // namespace primitiva::definite
