#include "definite/tests/referee.h"

#include <algorithm>
#include <array>
#include <boost/math/quadrature/gauss.hpp>
#include <cmath>

#include "definite/numerics/curve.h"
#include "definite/undecided.h"

namespace primitiva::definite::referee {
namespace {

using Real = long double;

constexpr int max_depth = 44;
constexpr int max_panels = 6000;
// Even halves would be blind to two jumps that lie almost symmetrically in a panel.
constexpr Real split = 0.4871L;
// Shells around a singular point lie these many doublings of the deepest panel away from it.
constexpr int inner_shell = 8;
constexpr int outer_shell = 28;
// The inner shell's share of the outer one's mass is 1 for 1/x, 0.44 for 1/(x Log[x]) and 0.25 for
// x^(-9/10). Between these bounds there is no telling.
constexpr Real divergent_share = 0.9L;
constexpr Real convergent_share = 0.3L;

struct Panel {
  Complex value;
  Real mass = 0;

  [[nodiscard]] bool keeps_its_sign() const { return std::abs(value) > 0.9L * mass; }
};

class Bisector {
 public:
  Bisector(const Expr& integrand, const Expr& x, Real from, Real to)
      : curve_(integrand, x), from_(from), to_(to) {}

  Opinion run() {
    // An irrational cut keeps the nodes off the singular points.
    const Real cut = from_ + (to_ - from_) / std::sqrt(5.0L);
    refine(from_, cut, panel(from_, cut), 1);
    refine(cut, to_, panel(cut, to_), 1);
    if (is_in_doubt_ && opinion_.kind == Opinion::Kind::converges) return {};
    return opinion_;
  }

 private:
  Panel panel(Real from, Real to) {
    if (++panels_ > max_panels) throw Undecided("too many panels");
    Panel found;
    const Real half = (to - from) / 2;
    found.value = boost::math::quadrature::gauss<Real, 10>::integrate(
        [&](Real z) { return half * curve_.precisely(from + half * (z + 1), 1e-18L); },
        &found.mass);
    return found;
  }

  /// Lobatto's rule of seven points. Gauss's nodes keep away from the ends and the middle, so
  /// without it a jump there would be missed by a panel and by both its halves alike.
  Complex with_ends(Real from, Real to) {
    constexpr std::array<Real, 2> nodes{0.4688487934707142138L, 0.8302238962785669299L};
    constexpr std::array<Real, 2> weights{0.4317453812098626234L, 0.2768260473615659480L};
    const Real half = (to - from) / 2;
    const auto at = [&](Real x) { return curve_.precisely(x, 1e-18L); };
    const Real inset = std::max(half * 0x1p-30L, (std::abs(from) + std::abs(to)) * 0x1p-60L);
    Complex total = at(from + half) * (256.0L / 525) + (at(from + inset) + at(to - inset)) / 21.0L;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      total += weights[i] * (at(from + half * (1 - nodes[i])) + at(from + half * (1 + nodes[i])));
    }
    return half * total;
  }

  /// Whether the mass stays as shells on one side close in on a point where bisection did not end.
  void watch(Real place, Real width) {
    for (const Real side : {-1.0L, 1.0L}) {
      const auto shell = [&](int doublings) {
        const Real start = place + side * std::ldexp(width, doublings);
        const Real end = place + side * std::ldexp(width, doublings + 1);
        return panel(std::min(start, end), std::max(start, end));
      };
      const Real reach = place + side * std::ldexp(width, outer_shell + 1);
      if (reach <= from_ || reach >= to_) continue;
      const Panel inner = shell(inner_shell);
      const Panel outer = shell(outer_shell);
      if (inner.mass <= convergent_share * outer.mass) continue;
      // Ever faster waves keep their mass too, and may converge all the same.
      bool diverges = inner.mass > divergent_share * outer.mass;
      for (int doublings = inner_shell; diverges && doublings <= outer_shell; doublings += 2) {
        diverges = shell(doublings).keeps_its_sign();
      }
      if (diverges) opinion_.kind = Opinion::Kind::diverges;
      is_in_doubt_ = true;
    }
  }

  void refine(Real from, Real to, const Panel& whole, int depth) {
    if (opinion_.kind == Opinion::Kind::diverges) return;
    const Real middle = from + split * (to - from);
    const Panel left = panel(from, middle);
    const Panel right = panel(middle, to);
    const Real tolerance = 1e-7L * whole.mass + 1e-16L;
    Real change = std::abs(left.value + right.value - whole.value);
    if (change <= tolerance) change += std::abs(left.value + right.value - with_ends(from, to));
    const bool is_deepest = depth == max_depth;
    if (change > tolerance && !is_deepest) {
      if (left.mass > right.mass) refine(from, middle, left, depth + 1);
      refine(middle, to, right, depth + 1);
      if (left.mass <= right.mass) refine(from, middle, left, depth + 1);
      return;
    }
    opinion_.value += left.value + right.value;
    opinion_.error += 1e-7L * whole.mass + (is_deepest ? 100 * whole.mass : change);
    if (is_deepest) watch(middle, to - from);
  }

  Curve curve_;
  Real from_;
  Real to_;
  Opinion opinion_{Opinion::Kind::converges};
  bool is_in_doubt_ = false;
  int panels_ = 0;
};

}  // namespace

Opinion judge(const Expr& integrand, const Expr& x, long double from, long double to) {
  return attempt([&] { return Bisector(integrand, x, from, to).run(); }).value_or(Opinion());
}

}  // namespace primitiva::definite::referee
