// Trees as rational functions of their atoms: symbols, calls, radicals and exponentials.
#pragma once

#include "definite/algebra/trees.h"

namespace primitiva::definite {

/// The atoms met so far. `x^(3/2)` is the cube of an atom, and `E^(2*x)` the square of one.
class Atoms {
 public:
  /// The tree with a symbol for each atom.
  Expr abstracted(const Expr& expr);
  /// The reverse of `abstracted`.
  [[nodiscard]] Expr restored(const Expr& expr) const;
  /// Pairs of a symbol and its atom.
  [[nodiscard]] const std::vector<std::pair<Expr, Expr>>& all() const { return atoms_; }

 private:
  Expr symbol_for(const Expr& atom);

  std::vector<std::pair<Expr, Expr>> atoms_;
};

/// One fraction of irreducible factors, or the tree itself if its degree is high.
Expr factored(const Expr& expr);

}  // namespace primitiva::definite
