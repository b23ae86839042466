#include "definite/tests/referee.h"

#include <algorithm>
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

  /// `beside` holds, for each level so far, the mass of the lighter half.
  void refine(Real from, Real to, const Panel& whole, std::vector<Real> beside) {
    if (opinion_.kind == Opinion::Kind::diverges) return;
    const Real middle = (from + to) / 2;
    const Panel left = panel(from, middle);
    const Panel right = panel(middle, to);
    const Real change = std::abs(left.value + right.value - whole.value);
    beside.push_back(std::min(left.mass, right.mass));
    const bool is_deepest = std::ssize(beside) == max_depth;
    if (change > 1e-7L * whole.mass + 1e-16L && !is_deepest) {
      if (left.mass > right.mass) refine(from, middle, left, beside);
      refine(middle, to, right, beside);
      if (left.mass <= right.mass) refine(from, middle, left, beside);
      return;
    }
    opinion_.value += left.value + right.value;
    opinion_.error += 1e-7L * whole.mass + (is_deepest ? 100 * whole.mass : change);
    const auto least = [&](int last) {
      return *std::min_element(beside.end() - last - 6, beside.end() - last);
    };
    if (is_deepest && least(0) > 0.6L * least(watched_halvings) && least(watched_halvings) > 0) {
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
