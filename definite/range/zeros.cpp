#include "definite/range/zeros.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "definite/algebra/factoring.h"
#include "definite/numerics/curve.h"
#include "definite/range/scan.h"
#include "definite/undecided.h"
#include "definite/values/simplify.h"

namespace primitiva::definite {
namespace {

constexpr long max_periods = 64;
constexpr int max_eliminations = 6;

class Solver {
 public:
  Solver(const Interval& interval, Region& region, Zeros& zeros)
      : interval_(interval), x_(interval.x), region_(region), zeros_(zeros) {}

  void solve(const Expr& expr, int depth = 0) {
    if (!contains(expr, x_)) return;
    if (expr.kind() == Kind::power) {
      if (!contains(expr.operands()[1], x_) && !syntax::is_negative_number(expr.operands()[1])) {
        solve(expr.operands()[0], depth);
      }
      return;
    }
    if (expr.kind() == Kind::product) {
      for (const Expr& factor : expr.operands()) solve(factor, depth);
      return;
    }
    if (keeps_its_sign(expr)) return;
    for (const Expr& factor : factors_of(factored(in_exponentials(expr)))) {
      const auto [base, exponent] = as_power(factor);
      if (!contains(base, x_) || syntax::is_negative_number(exponent)) continue;
      if (depth > max_eliminations ||
          !attempt([&, base = base] { return by_algebra(base, depth + 1); }).value_or(false)) {
        scan_for_zeros(base, interval_, region_, zeros_);
      }
    }
  }

 private:
  bool has_known_order() {
    return is_infinite(interval_.from) || is_infinite(interval_.to) ||
           region_.known_signs(expanded(interval_.to - interval_.from)) == sign::positive;
  }

  /// A proof that spares the conditions which a formula for the zeros would bring.
  bool keeps_its_sign(const Expr& expr) {
    if (region_.sample().empty()) return false;
    Relations premises = region_.facts().relations;
    const bool is_ordered = has_known_order();
    if (is_ordered && !is_infinite(interval_.from))
      premises.push_back({expanded(x_ - interval_.from), sign::positive});
    if (is_ordered && !is_infinite(interval_.to))
      premises.push_back({expanded(x_ - interval_.to), sign::negative});
    return (possible_signs(expr, premises) & sign::zero) == 0;
  }

  bool by_algebra(const Expr& expr, int depth) {
    Atoms atoms;
    const Expr polynomial = atoms.abstracted(expr);
    std::vector<std::pair<Expr, Expr>> kernels;
    std::ranges::copy_if(atoms.all(), std::back_inserter(kernels),
                         [&](const auto& atom) { return contains(atom.second, x_); });
    const auto coefficients_in = [&](const Expr& form, const Expr& unknown) {
      auto found = coefficients(form, unknown);
      if (!found) throw Undecided("no polynomial");
      for (Expr& coefficient : *found) coefficient = atoms.restored(coefficient);
      return *found;
    };
    if (kernels.size() == 1) {
      for (const Expr& root : real_roots(coefficients_in(polynomial, kernels[0].first))) {
        if (!invert(kernels[0].second, root, depth)) return false;
      }
      return true;
    }
    for (const auto& [name, kernel] : kernels) {
      if (is_number(as_power(kernel).second, 1, 2)) {
        solve(expanded(atoms.restored(expanded(polynomial * substitute(polynomial, name, -name)))),
              depth);
        return true;
      }
    }
    if (kernels.size() != 2) return false;
    if (is_call(kernels[0].second, "Cos")) std::swap(kernels[0], kernels[1]);
    if (!is_call(kernels[0].second, "Sin")) return false;
    const Expr angle = kernels[0].second.operands()[0];
    if (kernels[1].second != call("Cos", {angle})) return false;
    // In the tangent of half the angle, which misses the half turn.
    const Expr t = symbol("$t");
    const Expr norm = number(1) + square(t);
    const auto at = [&](const Expr& sine, const Expr& cosine) {
      return with(polynomial, {{kernels[0].first.name(), sine}, {kernels[1].first.name(), cosine}});
    };
    for (const Expr& factor :
         factors_of(factored(at(number(2) * t / norm, (number(1) - square(t)) / norm)))) {
      const auto [base, exponent] = as_power(factor);
      if (!contains(base, t) || exponent.value() < 0) continue;
      for (const Expr& root : real_roots(coefficients_in(base, t))) {
        solve_angle(angle, number(2) * call("ArcTan", {root}), depth);
      }
    }
    if (region_.is_zero(atoms.restored(at(Expr(), number(-1))))) solve_angle(angle, pi(), depth);
    return true;
  }

  std::vector<Expr> real_roots(std::vector<Expr> c) {
    while (c.size() > 1 && region_.is_zero(c.back())) c.pop_back();
    const long degree = std::ssize(c) - 1;
    if (degree == 0) return {};
    if (!std::ranges::all_of(c, [&](const Expr& one) { return region_.is_real(one); })) {
      throw Undecided("complex coefficients");
    }
    region_.require_nonzero(c.back());
    if (degree == 1) return {-c[0] / c[1]};
    if (std::all_of(c.begin() + 1, c.end() - 1,
                    [](const Expr& one) { return is_number(one, 0); })) {
      const Expr side = number(region_.sign_of(-c[0] / c.back()));
      const Expr root = power(-side * c[0] / c.back(), fraction(1, degree));
      if (degree % 2 != 0) return {side * root};
      return side.value() < 0 ? std::vector<Expr>{} : std::vector{-root, root};
    }
    if (degree == 2) {
      const Expr discriminant = expanded(square(c[1]) - number(4) * c[0] * c[2]);
      if (region_.sign_of(discriminant) < 0) return {};
      const Expr root = square_root(discriminant);
      return {(-c[1] - root) / (number(2) * c[2]), (-c[1] + root) / (number(2) * c[2])};
    }
    return roots_of_higher_degree(c);
  }

  std::vector<Expr> roots_of_higher_degree(const std::vector<Expr>& c) {
    std::vector<Expr> roots;
    std::vector<Expr> even;
    Expr polynomial;
    bool is_even = true;
    for (std::size_t k = 0; k < c.size(); ++k) {
      polynomial =
          polynomial + c[k] * power(call("Slot", {number(1)}), number(static_cast<long>(k)));
      if (k % 2 == 0) even.push_back(c[k]);
      is_even = is_even && (k % 2 == 0 || is_number(c[k], 0));
    }
    if (is_even) {
      for (const Expr& root : real_roots(even)) {
        if (region_.sign_of(root) >= 0)
          roots.insert(roots.end(), {-square_root(root), square_root(root)});
      }
      return roots;
    }
    if (!is_closed(polynomial)) throw Undecided("the roots have no formula");
    // The real roots come first.
    for (long k = 1; k < std::ssize(c); ++k) {
      const Expr root = call("Root", {call("Function", {polynomial}), number(k)});
      if (!region_.value(root)) throw Undecided("the roots are too close");
      if (!region_.is_real(root)) break;
      roots.push_back(root);
    }
    return roots;
  }

  /// Solves kernel == value, for a real value.
  bool invert(const Expr& kernel, const Expr& value, int depth) {
    const auto [base, exponent] = as_power(kernel);
    if (kernel == x_) {
      const Expr root = simplified(value, region_);
      if (is_inside(root)) zeros_.exact.push_back(root);
    } else if (kernel.kind() == Kind::power && !contains(exponent, x_)) {
      if (region_.sign_of(value) >= 0) solve(base - power(value, number(1) / exponent), depth);
    } else if (kernel.kind() == Kind::power) {
      if (contains(base, x_) || region_.sign_of(base) < 0) return false;
      if (!contains(exponent, imaginary_unit())) {
        if (region_.sign_of(value) > 0)
          solve(exponent - simplified(logarithm(value) / logarithm(base), region_), depth);
      } else if (base != euler() ||
                 contains(expanded(exponent / imaginary_unit()), imaginary_unit())) {
        return false;
      } else if (region_.sign_of(square(value) - number(1)) == 0) {
        solve_angle(expanded(exponent / imaginary_unit()), call("ArcCos", {value}), depth);
      }
    } else if (is_call(kernel, "Log")) {
      solve(kernel.operands()[0] - power(euler(), value), depth);
    } else if (kernel.name().starts_with("Arc") && kernel.operands().size() == 1) {
      const Expr image = in_basic_functions(call(kernel.name().substr(3), {value}));
      if (region_.value(image)) solve(kernel.operands()[0] - image, depth);
    } else if (is_call(kernel, "Sin") || is_call(kernel, "Cos")) {
      if (region_.sign_of(square(value) - number(1)) > 0) return true;
      const Expr angle = call("Arc" + kernel.name(), {value});
      solve_angle(kernel.operands()[0], angle, depth);
      solve_angle(kernel.operands()[0], is_call(kernel, "Sin") ? pi() - angle : -angle, depth);
    } else {
      return false;
    }
    return true;
  }

  bool is_inside(const Expr& point) {
    // Where the order of the ends is known, one of them is enough to keep a point out.
    const bool is_ordered = has_known_order();
    if (is_ordered && position(point, region_) > position(interval_.to, region_) &&
        order_of(point, interval_.to, region_) >= 0) {
      return false;
    }
    const bool is_above = order_of(interval_.from, point, region_) < 0;
    if (is_ordered && !is_above) return false;
    return order_of(point, interval_.to, region_) < 0 && is_above;
  }

  /// Solves angle == value + 2 Pi k for each k that the angle reaches, and the next on each side.
  void solve_angle(const Expr& angle, const Expr& value, int depth) {
    const Expr first = simplified(value, region_);
    Curve turns(with((angle - first) / (number(2) * pi()), region_.sample()), x_);
    std::vector<long double> points = grid(interval_, region_);
    points.insert(points.end(),
                  {position(interval_.from, region_), position(interval_.to, region_)});
    std::vector<long double> reached;
    for (const long double point : points) {
      const Complex found = std::isfinite(point) ? turns.roughly(point) : Complex(std::nanl(""));
      if (std::isfinite(found.real()) && found.imag() == 0) reached.push_back(found.real());
    }
    if (reached.empty()) throw Undecided("an angle is not real");
    auto [low, high] = std::ranges::minmax(reached);
    if (high - low > max_periods) {
      zeros_.is_cut_short = true;
      low = std::clamp(0.0L, low, high - 2);
      high = low + 2;
    }
    for (Expr k = exactly(std::floor(low - 1e-6L));
         k.value() <= exactly(std::ceil(high + 1e-6L)).value(); k = k + number(1)) {
      solve(angle - first - number(2) * pi() * k, depth);
    }
  }

  const Interval& interval_;
  const Expr& x_;
  Region& region_;
  Zeros& zeros_;
};

}  // namespace

void find_zeros(const Expr& expr, const Interval& interval, Region& region, Zeros& zeros) {
  Solver(interval, region, zeros).solve(in_basic_functions(expr));
}

}  // namespace primitiva::definite
