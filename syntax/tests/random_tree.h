#pragma once

#include <primitiva/expr.h>

#include <array>
#include <random>

namespace primitiva::syntax {

/// A tree of sums, products, powers and calls, with few distinct leaves so that many merge.
inline Expr random_tree(std::mt19937& random, int depth) {
  const auto below = [&](std::size_t count) { return static_cast<long>(random() % count); };
  const auto child = [&] { return random_tree(random, depth - 1); };
  constexpr std::array names{"a", "b", "e", "x", "x", "r", "mu", "v_0", "E", "I", "Pi"};
  constexpr std::array functions{"Log", "ArcTanh", "Abs", "Gamma", "EllipticK", "f", "Mystery"};
  try {
    switch (below(depth == 0 ? 3 : 11)) {
      case 0:
        return number(mpq_class(below(19) - 9) / (below(2) == 0 ? 1 : 1 + below(4)));
      case 1:
      case 2:
        return symbol(names[below(names.size())]);
      case 3:
        return sum({child(), child(), child()});
      case 4:
        return sum({child(), -child()});
      case 5:
        return product({child(), child(), child()});
      case 6:
        return product({child(), power(child(), number(-1))});
      case 7:
      case 8: {
        const Expr base = child();
        return power(base, random_tree(random, below(3) == 0 ? depth - 1 : 0));
      }
      case 9:
        return call(functions[below(functions.size())], {child()});
      default:
        return call("ArcTan", {child(), child()});
    }
  } catch (const Error&) {
    return number(1);
  }
}

}  // namespace primitiva::syntax
