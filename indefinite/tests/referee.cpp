#include "indefinite/tests/referee.h"

#include <boost/math/quadrature/gauss_kronrod.hpp>

#include "definite/numerics/curve.h"
#include "definite/undecided.h"

namespace primitiva::indefinite {
namespace {

constexpr int cells = 280;

long double edge(int index) { return -7 + (index + 0.318L) * 14 / cells; }

bool looks_real(Complex value) {
  return std::abs(value.imag()) <= 1e-9L * (1 + std::abs(value.real()));
}

Bindings positive_values(const Expr& expr, const Expr& x) {
  Bindings values;
  for (const std::string& name : free_symbols(expr)) {
    if (name != x.name()) values[name] = fraction(53 + 37 * ((name[0] * 7L + 3) % 11), 131);
  }
  return values;
}

}  // namespace

Judgement judge(const Expr& integrand, const Expr& antiderivative, const Expr& x) {
  const Bindings values = positive_values(integrand, x);
  Curve slope(with(integrand, values), x);
  Curve curve(with(antiderivative, values), x);
  const auto answer = [&](long double point) {
    return attempt([&] { return curve.precisely(point, 1e-12L); }).value_or(std::nanl(""));
  };
  Judgement judgement;
  bool is_met = false;
  for (int i = 0; i + 1 < cells; ++i) {
    bool counts = true;
    const auto value = [&](long double point) {
      Complex found = slope.roughly(point);
      if (std::isnan(found.real())) {
        found = attempt([&] { return slope.precisely(point, 1e-12L); }).value_or(found);
      }
      counts = counts && found.imag() == 0 && std::isfinite(found.real());
      return counts ? found.real() : 0;
    };
    value(edge(i));
    value(edge(i + 1));
    if (!counts) continue;
    long double error = 0;
    long double mass = 0;
    const long double half = (edge(i + 1) - edge(i)) / 2;
    const long double integral = boost::math::quadrature::gauss_kronrod<long double, 15>::integrate(
        [&](long double t) { return half * value(edge(i) + half * (1 + t)); }, -1.0L, 1.0L, 9,
        1e-8L, &error, &mass);
    // A pole keeps the error large.
    if (!counts || error > 1e-3L * mass) continue;
    const Complex from = answer(edge(i));
    const Complex to = answer(edge(i + 1));
    const bool was_fine = judgement.is_real && judgement.agrees;
    is_met = true;
    judgement.is_somewhere_real = judgement.is_somewhere_real || looks_real(from);
    judgement.is_real = judgement.is_real && looks_real(from) && looks_real(to);
    judgement.agrees =
        judgement.agrees &&
        std::abs(to - from - integral) <= 10 * error + 1e-6L * mass + 1e-10L * (1 + std::abs(to));
    if (was_fine) judgement.x = static_cast<double>(edge(i));
  }
  judgement.is_somewhere_real = judgement.is_somewhere_real || !is_met;
  return judgement;
}

}  // namespace primitiva::indefinite
