#include "suites/systems/sheets.h"

#include <optional>

#include "syntax/numbers.h"
#include "syntax/rebuild.h"

namespace primitiva::suites {
namespace {

using syntax::call;
using syntax::Expr;
using syntax::is_integer;
using syntax::Kind;
using syntax::number;
using syntax::power;
using syntax::symbol;

Expr in_half_turns(const Expr& exponent) { return exponent / (symbol("I") * symbol("Pi")); }

/// Exact at quarter turns, since a rounded -1 would land on either side of a branch cut.
Expr exponential(const Expr& exponent) {
  const Expr quarter_turns = number(2) * in_half_turns(exponent);
  return is_integer(quarter_turns) ? power(symbol("I"), quarter_turns)
                                   : power(symbol("E"), exponent);
}

/// The number `plain*ExpPolar[turn]`.
struct Polar {
  Expr plain;
  Expr turn;

  [[nodiscard]] bool is_turned() const { return turn != number(0); }
  [[nodiscard]] Expr value() const { return is_turned() ? plain * exponential(turn) : plain; }
  [[nodiscard]] Expr log() const { return plain == number(1) ? turn : call("Log", {plain}) + turn; }
  [[nodiscard]] Expr to_the(const Expr& exponent) const {
    return power(plain, exponent) * exponential(turn * exponent);
  }
  /// What the logarithm has gained over its principal value.
  [[nodiscard]] Expr winding() const {
    return value() == plain ? turn : log() - call("Log", {value()});
  }
  /// A power over its principal value.
  [[nodiscard]] Expr phase(const Expr& exponent) const {
    return !is_turned() || is_integer(exponent) ? number(1)
                                                : to_the(exponent) / power(value(), exponent);
  }
};

bool is_exp_polar(const Expr& expr) {
  return expr.name() == "ExpPolar" && expr.operands().size() == 1;
}

Polar as_polar(const Expr& expr) {
  std::vector<Expr> plain;
  std::vector<Expr> turns;
  for (const Expr& factor : expr.kind() == Kind::product ? expr.operands() : std::span(&expr, 1)) {
    const bool is_power = factor.kind() == Kind::power;
    const Expr& base = is_power ? factor.operands()[0] : factor;
    if (is_exp_polar(base)) {
      const Expr times = is_power ? factor.operands()[1] : number(1);
      turns.push_back(on_principal_sheet(base.operands()[0] * times));
    } else {
      plain.push_back(on_principal_sheet(factor));
    }
  }
  return {syntax::product(std::move(plain)), syntax::sum(std::move(turns))};
}

// Each function below is an entire one plus an entire multiple of the logarithm or of a power:
// DLMF 6.6, 8.7.1 and 8.19.8.

Expr exponential_integral(const Polar& z) {
  if (z.value() == z.plain) return call("ExpIntegralEi", {z.plain}) + z.turn;
  const Polar opposite{z.plain, z.turn - symbol("I") * symbol("Pi")};
  return opposite.winding() + symbol("I") * symbol("Pi") -
         call("ExpIntegralE", {number(1), opposite.value()});
}

Expr cosine_integral(const std::string& name, const Polar& z) {
  if (is_integer(in_half_turns(z.turn))) return call(name, {z.plain}) + z.turn;
  return call(name, {z.value()}) + z.winding();
}

Expr lower_gamma(const Expr& a, const Polar& z) {
  return (call("Gamma", {a}) - call("Gamma", {a, z.value()})) * z.phase(a);
}

Expr upper_gamma(const Expr& a, const Polar& z) {
  if (!is_integer(a)) return call("Gamma", {a}) - lower_gamma(a, z);
  const Expr principal = call("Gamma", {a, z.value()});
  if (a.value() > 0) return principal;
  return principal - power(number(-1), a) * z.winding() / call("Gamma", {number(1) - a});
}

/// Wolfram's fourth argument r raises z to the power 1/r, so a root of z can carry the turn.
std::optional<Expr> meijer_g(const Expr& upper, const Expr& lower, const Polar& z) {
  const Expr half_turns = in_half_turns(z.turn);
  if (half_turns.kind() != Kind::number) return std::nullopt;
  const mpz_class whole(abs(half_turns.value()));
  const Expr root = number(mpq_class(1, whole + 2));
  return call("MeijerG", {upper, lower, z.to_the(root), root});
}

/// Nothing for a function that is the same on every sheet.
std::optional<Expr> continued(const std::string& name, std::span<const Expr> first,
                              const Polar& z) {
  if (first.empty()) {
    if (name == "Log") return z.log();
    if (name == "ExpIntegralEi") return exponential_integral(z);
    if (name == "CosIntegral" || name == "CoshIntegral") return cosine_integral(name, z);
  } else if (first.size() == 1) {
    const Expr& order = first[0];
    if (name == "Gamma") return upper_gamma(order, z);
    if (name == "ExpIntegralE")
      return z.to_the(order - number(1)) * upper_gamma(number(1) - order, z);
    if (name == "BesselJ" || name == "BesselI")
      return call(name, {order, z.value()}) * z.phase(order);
  } else if (first.size() == 2 && name == "MeijerG") {
    return meijer_g(first[0], first[1], z);
  }
  return std::nullopt;
}

}  // namespace

Expr on_principal_sheet(const Expr& expr) {
  const std::span<const Expr> operands = expr.operands();
  if (operands.empty()) return expr;
  if (is_exp_polar(expr)) return as_polar(expr).value();
  if (expr.kind() == Kind::power) {
    const Polar base = as_polar(operands[0]);
    const Expr exponent = on_principal_sheet(operands[1]);
    return base.is_turned() ? base.to_the(exponent) : power(base.plain, exponent);
  }
  std::vector<Expr> parts;
  for (const Expr& operand : operands.first(operands.size() - 1)) {
    parts.push_back(on_principal_sheet(operand));
  }
  const Polar last = as_polar(operands.back());
  if (expr.name() == "LowerGamma" && parts.size() == 1) return lower_gamma(parts[0], last);
  if (last.is_turned()) {
    if (auto value = continued(expr.name(), parts, last)) return *value;
  }
  parts.push_back(last.value());
  return syntax::rebuilt_with(expr, std::move(parts));
}

}  // namespace primitiva::suites
