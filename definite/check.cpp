#include "definite/check.h"

#include <algorithm>
#include <cmath>

#include "definite/numerics/curve.h"
#include "definite/range/pieces.h"
#include "definite/undecided.h"

namespace primitiva::definite {
namespace {

constexpr long double agreement = 10 * quadrature_tolerance;
constexpr long double least_mass = 1e-4000L;
constexpr int most_digits = 10;
constexpr int fewest_digits = 4;

/// The exponents and the denominators, at whose extremes the integrand may have a narrow peak.
void collect_shapes(const Expr& expr, const Expr& x, std::vector<Expr>& shapes) {
  if (!contains(expr, x)) return;
  if (expr.kind() == Kind::power) {
    const auto [base, exponent] = as_power(expr);
    const Expr& shape = contains(exponent, x) ? exponent : base;
    const bool is_hyperbolic = is_call(shape, "Cosh");
    shapes.push_back(is_hyperbolic ? shape.operands()[0] : derivative(shape, x));
  }
  for (const Expr& operand : expr.operands()) collect_shapes(operand, x, shapes);
}

}  // namespace

Check::Check(const Expr& integrand, const std::vector<Interval>& intervals, const Region& region)
    : region_(region), integrand_(with(integrand, region.sample())) {
  for (const auto& [x, from, to] : intervals) {
    intervals_.push_back({x, with(from, region.sample()), with(to, region.sample())});
  }
}

std::vector<Expr> Check::with_peaks(const Interval& interval) {
  const auto found = attempt([&] {
    std::vector<Expr> shapes;
    collect_shapes(in_basic_functions(integrand_), interval.x, shapes);
    Zeros peaks;
    for (const Expr& shape : shapes) find_zeros(shape, interval, region_, peaks);
    for (const long double place : peaks.approximate) peaks.exact.push_back(exactly(place));
    return split_at(peaks.is_cut_short ? std::vector<Expr>() : peaks.exact, interval, region_);
  });
  std::vector<Expr> points{interval.from};
  for (const Interval& part : found.value_or(std::vector{interval})) points.push_back(part.to);
  return points;
}

const std::optional<Estimate>& Check::opinion(int index) {
  const auto [entry, is_new] = opinions_.try_emplace(index);
  if (!is_new) return entry->second;
  return entry->second = attempt([&] {
           Estimate total;
           for (const Interval& interval : intervals_) {
             const std::vector<Expr> points =
                 index == 0 ? std::vector{interval.from, interval.to} : with_peaks(interval);
             const Estimate part = quadrature(integrand_, interval.x, points, region_,
                                              {fraction(7 - index, 14), index > 0});
             total = {total.value + part.value, total.mass + part.mass};
           }
           return total;
         });
}

Check::Outcome Check::compare(const Expr& value) {
  const std::optional<Complex> claimed = region_.value(value);
  if (!claimed) return Outcome::differs;
  Outcome outcome = Outcome::no_estimate;
  for (const int index : {0, 1}) {
    // Where all values underflow, zero would agree with them.
    if (const std::optional<Estimate>& estimate = opinion(index);
        estimate && (estimate->mass > least_mass || is_number(integrand_, 0))) {
      if (std::abs(*claimed - estimate->value) <= agreement * estimate->mass)
        return Outcome::agrees;
      outcome = Outcome::differs;
    }
  }
  return outcome;
}

std::optional<std::string> Check::decimal_value() {
  if (!opinion(1) || !opinion(2) || opinion(1)->mass < least_mass) return std::nullopt;
  const auto [value, mass] = *opinion(1);
  const long double error =
      std::max(10 * std::abs(value - opinion(2)->value), quadrature_tolerance * mass / 10);
  const long double digits = std::floor(std::log10(std::abs(value) / error));
  if (!(digits >= fewest_digits)) return std::nullopt;
  const auto visible = [&](long double part) { return std::abs(part) > error ? part : 0; };
  return decimal({visible(value.real()), visible(value.imag())},
                 static_cast<int>(std::min<long double>(digits, most_digits)));
}

}  // namespace primitiva::definite
