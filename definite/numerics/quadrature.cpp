#include "definite/numerics/quadrature.h"

#include <algorithm>
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <boost/math/quadrature/tanh_sinh.hpp>
#include <cmath>
#include <functional>

#include "definite/numerics/curve.h"
#include "definite/undecided.h"

namespace primitiva::definite {
namespace {

using Real = long double;
using Integrand = std::function<Complex(Real)>;

constexpr Real target = quadrature_tolerance / 10;
// Tanh-sinh comes this near to a singular end, and halves its step this often.
constexpr Real nearest = 1e-120L;
constexpr std::size_t max_levels = 7;
constexpr Real negligible = 1e-4200L;
constexpr int max_bisections = 18;
// A damped tail is followed through this many doublings.
constexpr int max_doublings = 12;

Estimate operator+(const Estimate& left, const Estimate& right) {
  return {left.value + right.value, left.mass + right.mass};
}

/// Gauss-Kronrod, bisected until each part is within `slack` or accurate by itself.
Estimate adaptive(const Integrand& f, Real from, Real to, int bisections, Real slack = 0) {
  const Real half = (to - from) / 2;
  Real error = 0;
  Estimate found;
  found.value = boost::math::quadrature::gauss_kronrod<Real, 31>::integrate(
      [&](Real z) { return half * f(from + half * (z + 1)); }, -1, 1, 0, target, &error,
      &found.mass);
  if (error <= std::max(slack, target * found.mass)) return found;
  if (bisections == 0) throw Undecided("quadrature does not converge");
  slack = std::max(slack, target * found.mass / 100);
  return adaptive(f, from, from + half, bisections - 1, slack) +
         adaptive(f, from + half, to, bisections - 1, slack);
}

/// Gauss-Kronrod if it serves at once, and else tanh-sinh, which bears a singular end.
Estimate quickly(const Integrand& f) {
  if (const auto smooth = attempt([&] { return adaptive(f, 0, 1, 1); })) return *smooth;
  thread_local boost::math::quadrature::tanh_sinh<Real> rule(max_levels, nearest);
  Real error = 0;
  Estimate found;
  // On (-1, 1) Boost.Math gives the distance to the nearer end, negative at the lower one.
  found.value = rule.integrate(
      [&](Real z, Real rest) { return f((z < -0.5L ? -rest : z + 1) / 2) / Real{2}; }, target,
      &error, &found.mass);
  constexpr Real innermost = nearest * 1e20L;
  error += std::abs(f(innermost)) * innermost;
  if (!(error <= target * found.mass)) throw Undecided("quadrature does not converge");
  return found;
}

/// In the logarithm of t, where features of all widths look alike.
Estimate scale_by_scale(const Integrand& f) {
  constexpr int step = 4;
  const Integrand stretched = [&](Real s) { return f(std::exp(-s)) * std::exp(-s); };
  Estimate total;
  Estimate last;
  for (int s = 0; s < -std::log(nearest); s += step) {
    last = adaptive(stretched, s, s + step, max_bisections * 2 / 3,
                    std::max(negligible, target * total.mass / 100));
    total = total + last;
  }
  if (last.mass > target * total.mass) throw Undecided("quadrature does not converge");
  return total;
}

/// Wynn's epsilon algorithm: the limit of a sequence whose errors are geometric.
Complex extrapolated(std::vector<Complex> column) {
  std::vector<Complex> before(column.size() + 1);
  Complex best = column.back();
  for (int order = 1; column.size() > 1; ++order) {
    std::vector<Complex> next;
    for (std::size_t i = 0; i + 1 < column.size(); ++i) {
      if (column[i + 1] == column[i]) return best;
      next.push_back(before[i + 1] + Real{1} / (column[i + 1] - column[i]));
    }
    before = std::exchange(column, next);
    if (order % 2 == 0) best = column.back();
  }
  return best;
}

/// In y = 1/t, under a smooth window that ends ever later. The window removes oscillations, and
/// what it takes of a steady tail falls as powers of its width.
Estimate damped(const Integrand& f, int first) {
  constexpr std::size_t most_extrapolated = 7;
  const Integrand tail = [&](Real y) { return f(1 / y) / (y * y); };
  Estimate inner;
  for (int doubling = 0; doubling < first; ++doubling) {
    const Real start = std::ldexp(Real{1}, doubling);
    inner = inner + adaptive(tail, start, 2 * start, max_bisections, target * inner.mass / 100);
  }
  std::vector<Complex> sums;
  Complex previous;
  for (int doubling = 1; doubling <= max_doublings; ++doubling) {
    const Real start = std::ldexp(Real{1}, first + doubling - 1);
    const Real slack = target * inner.mass / 100;
    const auto windowed = [&](Real y) { return tail(y) * (std::erfc(4 * (y / start - 2.5L)) / 2); };
    sums.push_back(inner.value + adaptive(windowed, start, 4 * start, max_bisections, slack).value);
    if (sums.size() > most_extrapolated) sums.erase(sums.begin());
    if (doubling > 3 && std::abs(sums.back() - sums[sums.size() - 2]) <= target * inner.mass) {
      return {sums.back(), inner.mass};
    }
    const Complex best = extrapolated(sums);
    if (doubling > 3 && std::abs(best - previous) <= target * inner.mass) return {best, inner.mass};
    previous = best;
    inner = inner + adaptive(tail, start, 2 * start, max_bisections, slack);
  }
  throw Undecided("quadrature does not converge");
}

bool divides_by(const Expr& expr, const Expr& t) {
  if (const auto [base, exponent] = as_power(expr); base == t) return looks_negative(exponent);
  return std::ranges::any_of(expr.operands(),
                             [&](const Expr& part) { return divides_by(part, t); });
}

/// The phases of the waves that may get ever faster as t goes to 0.
void collect_phases(const Expr& expr, const Expr& t, std::vector<Expr>& phases) {
  const bool is_wave = is_call(expr, "Sin") || is_call(expr, "Cos") || is_call(expr, "BesselJ");
  if (is_wave && divides_by(expr, t)) phases.push_back(expr.operands().back());
  if (const auto [base, exponent] = as_power(expr);
      base == euler() && contains(exponent, imaginary_unit()) && divides_by(exponent, t)) {
    phases.push_back(call("Im", {exponent}));
  }
  for (const Expr& operand : expr.operands()) collect_phases(operand, t, phases);
}

/// The doublings of 1/t before every wave shows. Until then a window sees a steady tail, and
/// extrapolates it to a wrong limit.
int doublings_until_waves(const Expr& integrand, const Expr& t) {
  constexpr int most = 40;
  constexpr Real visible_phase = 2;
  std::vector<Expr> phases;
  collect_phases(integrand, t, phases);
  int needed = 0;
  for (const Expr& phase : phases) {
    Curve curve(phase, t);
    for (int k = 1; k <= most; ++k) {
      const Real at = std::ldexp(Real{1}, -k);
      if (!(std::abs(curve.roughly(at) - curve.roughly(at / 2)) > visible_phase)) continue;
      needed = std::max(needed, k);
      break;
    }
  }
  return needed;
}

/// Changes the variable so that a phase that grows as a power of 1/t grows as 1/t.
Expr with_steady_waves(const Expr& integrand, const Expr& t) {
  constexpr Real far = 1e-6L;
  constexpr Real steepest = 12;
  std::vector<Expr> phases;
  collect_phases(integrand, t, phases);
  if (phases.empty()) return integrand;
  Real degree = steepest;
  for (const Expr& phase : phases) {
    Curve curve(phase, t);
    degree = std::min(std::round(std::log2(std::abs(curve.roughly(far / 2) / curve.roughly(far)))),
                      degree);
  }
  if (!(degree > 1)) return integrand;
  const Expr root = power(t, number(1) / exactly(degree));
  return substitute(integrand, t, root) * derivative(root, t);
}

/// Over (0, 1), where only 0 may be singular.
Estimate from_zero(const Expr& integrand, const Expr& t, const Region& clock, bool is_thorough) {
  const auto by = [&](const Expr& form, const std::function<Estimate(const Integrand&)>& rule) {
    Curve curve(form, t);
    Real size = 0;
    for (const Real probe : {0.137L, 0.519L, 0.883L})
      size = std::fmax(size, std::abs(curve.roughly(probe)));
    const Integrand f = [&](Real at) {
      clock.time_left();
      return curve.precisely(at, size * 1e-14L / at);
    };
    return attempt([&] { return rule(f); });
  };
  const auto by_damping = [&](const Expr& chirp) {
    const Expr form = with_steady_waves(chirp, t);
    const int first = std::max(1, doublings_until_waves(form, t));
    return by(form, [&](const Integrand& f) { return damped(f, first); });
  };
  // Term by term, since a slow wave needs a wide window, in which a chirp would need many points.
  const auto of_waves = [&] {
    Estimate total;
    for (const Expr& term : terms_of(expanded(integrand))) {
      const auto part = by_damping(term);
      if (!part) throw Undecided("quadrature does not converge");
      total = total + *part;
    }
    return total;
  };
  if (doublings_until_waves(integrand, t) > 0) {
    if (const auto found = attempt(of_waves)) return *found;
  }
  if (!is_thorough) {
    if (const auto found = by(integrand, quickly)) return *found;
  }
  if (const auto found = by(integrand, scale_by_scale)) return *found;
  if (const auto found = by_damping(integrand)) return *found;
  // Tails as slow as 1/(t Log[t]^2) become powers.
  const Expr stretched = power(euler(), number(1) - number(1) / t);
  if (const auto found = by_damping(substitute(integrand, t, stretched) * stretched / square(t))) {
    return *found;
  }
  throw Undecided("quadrature does not converge");
}

}  // namespace

Estimate quadrature(const Expr& integrand, const Expr& x, const std::vector<Expr>& points,
                    const Region& clock, const Plan& plan) {
  const Expr& cut = plan.cut;
  const Expr t = symbol("$t");
  // Each end is reached through an exact offset, so that no digits are lost beside it.
  const auto towards = [&](const Expr& end, const Expr& middle, const Expr& orientation) {
    const Expr step = is_infinite(end) ? end / infinity() : end - middle;
    const Expr place = is_infinite(end) ? middle - step + step / t : end - step * t;
    const Expr speed = is_infinite(end) ? step / square(t) : step;
    return from_zero(orientation * speed * substitute(integrand, x, place), t, clock,
                     plan.is_thorough);
  };
  Estimate total;
  for (std::size_t i = 0; i + 1 < points.size(); ++i) {
    const Expr& from = points[i];
    const Expr& to = points[i + 1];
    if (from == to) continue;
    Expr middle = cut - fraction(1, 2);
    if (!is_infinite(from))
      middle = from + cut * (is_infinite(to) ? number(2) * to / infinity() : to - from);
    if (is_infinite(from) && !is_infinite(to)) middle = to + number(2) * cut * from / infinity();
    total = total + towards(from, middle, number(-1)) + towards(to, middle, number(1));
  }
  return total;
}

}  // namespace primitiva::definite
