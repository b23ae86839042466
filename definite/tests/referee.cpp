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
// A divergent point keeps its mass as the panels around it shrink by this many halvings.
constexpr int watched_halvings = 20;

struct Panel {
  Complex value;
  Real mass = 0;

  [[nodiscard]] bool keeps_its_sign() const { return std::abs(value) > 0.9L * mass; }
};

class Bisector {
 public:
  Bisector(const Expr& integrand, const Expr& x) : curve_(integrand, x) {}

  Opinion run(Real from, Real to) {
    // An irrational cut keeps the nodes off the singular points.
    const Real cut = from + (to - from) / std::sqrt(5.0L);
    refine(from, cut, panel(from, cut), {});
    refine(cut, to, panel(cut, to), {});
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

  /// `beside` holds, for each level so far, the lighter half.
  void refine(Real from, Real to, const Panel& whole, std::vector<Panel> beside) {
    if (opinion_.kind == Opinion::Kind::diverges) return;
    const Real middle = (from + to) / 2;
    const Panel left = panel(from, middle);
    const Panel right = panel(middle, to);
    const Real tolerance = 1e-7L * whole.mass + 1e-16L;
    Real change = std::abs(left.value + right.value - whole.value);
    if (change <= tolerance) change += std::abs(left.value + right.value - with_ends(from, to));
    beside.push_back(left.mass < right.mass ? left : right);
    const bool is_deepest = std::ssize(beside) == max_depth;
    if (change > tolerance && !is_deepest) {
      if (left.mass > right.mass) refine(from, middle, left, beside);
      refine(middle, to, right, beside);
      if (left.mass <= right.mass) refine(from, middle, left, beside);
      return;
    }
    opinion_.value += left.value + right.value;
    opinion_.error += 1e-7L * whole.mass + (is_deepest ? 100 * whole.mass : change);
    const auto least = [&](int last) {
      return std::ranges::min_element(beside.end() - last - 6, beside.end() - last, {},
                                      &Panel::mass)
          ->mass;
    };
    if (is_deepest && least(0) > 0.6L * least(watched_halvings) && least(watched_halvings) > 0) {
      // Ever faster waves keep their mass too, and may converge all the same.
      const auto steady = std::ranges::count_if(beside.end() - watched_halvings, beside.end(),
                                                &Panel::keeps_its_sign);
      if (4 * steady < 3 * watched_halvings) throw Undecided("the integrand oscillates");
      opinion_.kind = Opinion::Kind::diverges;
    }
  }

  Curve curve_;
  Opinion opinion_{Opinion::Kind::converges};
  int panels_ = 0;
};

}  // namespace

Opinion judge(const Expr& integrand, const Expr& x, long double from, long double to) {
  return attempt([&] { return Bisector(integrand, x).run(from, to); }).value_or(Opinion());
}

}  // namespace primitiva::definite::referee
