// Every row of the tables, at sample values. A row that no sample reaches fails.
#include <gtest/gtest.h>

#include <random>

#include "definite/limits/limit.h"
#include "definite/methods/mellin.h"
#include "definite/methods/period.h"
#include "definite/numerics/quadrature.h"
#include "definite/parameters/samples.h"
#include "definite/undecided.h"
#include "definite/values/simplify.h"

namespace primitiva::definite {
namespace {

using syntax::parse;

Region plain_region() { return {{}, {}, Deadline::max()}; }

bool has_call(const Expr& expr, std::string_view name) {
  return is_call(expr, name) || std::ranges::any_of(expr.operands(), [&](const Expr& part) {
           return has_call(part, name);
         });
}

/// Tries seeded choices from `pool` for the symbols until `check` has accepted a few.
void try_samples(const Formula& formula, const std::vector<std::string>& names, const Expr& pool,
                 int wanted, const std::function<bool(const Bindings&)>& check) {
  std::mt19937 random(1);
  int accepted = 0;
  for (int trial = 0; trial < 6000 && accepted < wanted; ++trial) {
    Bindings sample;
    for (const std::string& name : names)
      sample[name] = pool.operands()[random() % pool.operands().size()];
    accepted += attempt([&] { return check(sample); }) == true ? 1 : 0;
  }
  EXPECT_GT(accepted, 0) << "never checked: " << print(formula.form) << " | "
                         << print(formula.condition);
}

/// False if a side has no value.
bool expect_equal(const Formula& formula, const Bindings& sample, Region& region) {
  auto left = region.value(with(formula.form, sample));
  // Arb has no value at the branch point of an elliptic integral, which is continuous there.
  if (!left && formula.form.name().starts_with("Elliptic")) {
    Bindings beside = sample;
    beside["u"] = beside["u"] * parse("1 - 10^-40");
    left = region.value(with(formula.form, beside));
  }
  const auto right = region.value(instantiated(formula.result, sample));
  if (!left || !right) return false;
  EXPECT_LE(std::abs(*left - *right), 1e-15 * std::abs(*left)) << print(with(formula.form, sample));
  return true;
}

TEST(Formulas, SpecialValuesHold) {
  const Expr pool = parse(
      "{0, 1, -1, 2, 3, 4, -2, -3, 1/2, 1/4, 3/4, 1/3, 5/2, 5, -1/2, -4/3, I, -I, 2*I, 1 + I, 1/2 "
      "+ "
      "I/2,"
      " 1/2 - I/2, Pi/12, Pi/6, Pi/4, Pi/3, 5*Pi/12, Pi/2, 5*Pi/6}");
  Region region = plain_region();
  for (const Formula& formula : special_values()) {
    try_samples(formula, free_symbols(formula.form), pool, 4, [&](const Bindings& sample) {
      return holds(formula.condition, sample,
                   [&](const Expr& part) { return is_proved(part, region); }) &&
             expect_equal(formula, sample, region);
    });
  }
}

// A row with a bound is tried near its point, and any other at complex values.
TEST(Formulas, ExpansionsHold) {
  const Expr pool = parse("{0, 1, 2, 3, -1, -2, 1/2, 1/3, 5/4}");
  const Expr near = parse("{2/3 + I/5, -3/2 + I/7, -2/5 - I, 3 - I/2}");
  Region region = plain_region();
  for (const Formula& formula : expansion_formulas()) {
    const bool is_asymptotic =
        has_call(formula.result, "O") ||
        (has_call(formula.result, "HypergeometricPFQ") && has_call(formula.condition, "Large"));
    try_samples(formula, free_symbols(formula.form), pool, 3, [&](Bindings sample) {
      const auto test = [&](const Expr& part) {
        if (read_relation(part)) return is_proved(part, region);
        const Expr& subject = part.operands()[0];
        if (is_call(part, "Pole")) return is_integer(subject) && subject.value() <= 0;
        return !is_call(part, "Fractional") || !is_integer(subject);
      };
      if (!holds(formula.condition, sample, test)) return false;
      if (!is_asymptotic) {
        return std::ranges::all_of(near.operands(), [&](const Expr& place) {
          sample["u"] = place;
          return expect_equal(formula, sample, region);
        });
      }
      const bool is_large = has_call(formula.condition, "Large");
      sample["u"] =
          is_large ? number(1000) : sample["u"] - fraction(sample["u"] == Expr() ? -1 : 1, 1000);
      const Expr result = instantiated(formula.result, sample);
      const std::function<Expr(const Expr&, long)> with_bounds = [&](const Expr& expr, long size) {
        if (is_call(expr, "O")) return number(size) * call("Abs", {expr.operands()[0]});
        if (is_large && is_call(expr, "HypergeometricPFQ")) {
          const Expr first = product(std::vector(expr.operands()[0].operands().begin(),
                                                 expr.operands()[0].operands().end()));
          return number(1) + first * expr.operands()[2] + number(size) * square(expr.operands()[2]);
        }
        return map_operands(expr, [&](const Expr& part) { return with_bounds(part, size); });
      };
      const auto error = region.value(with(formula.form, sample) - with_bounds(result, 0));
      const auto allowed = region.value(with_bounds(result, 30) - with_bounds(result, 0));
      if (error && allowed) {
        EXPECT_LE(std::abs(*error), std::abs(*allowed)) << print(with(formula.form, sample));
      }
      return error && allowed;
    });
  }
}

TEST(Formulas, MellinTransformsAgreeWithQuadrature) {
  const Expr pool = parse("{0, 1, 2, -1, -2, 2/3, -1/3, -5/3, 7/2}");
  const Expr u = symbol("u");
  Region region = plain_region();
  for (const Formula& formula : mellin_transforms()) {
    const Expr general = power(u, symbol("s") - number(1)) * formula.form;
    std::vector<std::string> names = free_symbols(general);
    std::erase(names, "u");
    try_samples(formula, names, pool, 2, [&](const Bindings& sample) {
      if (!holds(formula.condition, sample,
                 [&](const Expr& part) { return is_proved(part, region); }))
        return false;
      const Expr integrand = with(general, sample);
      const auto claimed = region.value(with(formula.result, sample));
      if (!claimed || claimed == Complex() || !is_integrable(integrand, {u, Expr(), 1}, region) ||
          !is_integrable(integrand, {u, infinity(), -1}, region)) {
        return false;
      }
      const Estimate estimate = quadrature(integrand, u, {Expr(), infinity()}, region);
      EXPECT_LE(std::abs(*claimed - estimate.value), 1e-9 * estimate.mass) << print(integrand);
      return true;
    });
  }
}

TEST(Formulas, IntegralsOverAPeriodAgreeWithQuadrature) {
  const Expr pool = parse("{1, 2, -3, 2/3, -5/3, I, -2*I}");
  Region region = plain_region();
  for (const Formula& formula : period_integrals()) {
    std::vector<std::string> names = free_symbols(formula.form);
    std::erase(names, "u");
    try_samples(formula, names, pool, 5, [&](const Bindings& sample) {
      if (!holds(formula.condition, sample,
                 [&](const Expr& part) { return is_proved(part, region); }))
        return false;
      const Expr integrand = with(formula.form, sample);
      const Estimate estimate =
          quadrature(integrand, symbol("u"), {number(1), number(1) + number(2) * pi()}, region);
      EXPECT_LE(std::abs(region.value(with(formula.result, sample)).value_or(NAN) - estimate.value),
                1e-9 * estimate.mass)
          << print(integrand);
      return true;
    });
  }
}

TEST(Limits, SeriesSeeThroughCancellationCutsAndScales) {
  Region region = plain_region();
  const auto at = [&](const char* expr, const char* point, int side) {
    const auto value = limit(parse(expr), {symbol("x"), parse(point), side}, region);
    return value ? print(expanded(simplified(*value, region))) : "none";
  };
  EXPECT_EQ(at("(Tan[x] - Sin[x])/x^3", "0", 1), "1/2");
  EXPECT_EQ(at("(1 + 1/x)^x", "Infinity", -1), "E");
  EXPECT_EQ(at("x*E^(x^2)*Erfc[x]*Sqrt[Pi]", "Infinity", -1), "1");
  EXPECT_EQ(at("E^x*(E^(1/x - E^-x) - E^(1/x))/E^(2*x)", "Infinity", -1), "0");
  EXPECT_EQ(at("Log[-1 + I*x]/I", "0", -1), "-Pi");
  EXPECT_EQ(at("ArcTan[Tan[x]]", "Pi/2", 1), "-Pi/2");
  EXPECT_EQ(at("Sin[1/x]", "0", 1), "none");
}

}  // namespace
}  // namespace primitiva::definite
