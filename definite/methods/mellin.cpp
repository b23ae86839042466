#include "definite/methods/mellin.h"

#include <algorithm>

#include "definite/algebra/factoring.h"
#include "definite/limits/limit.h"
#include "definite/methods/matching.h"
#include "definite/undecided.h"
#include "definite/values/simplify.h"

namespace primitiva::definite {
namespace {

constexpr long max_logarithm_power = 6;

/// The exponents with which `x` occurs.
void collect_exponents(const Expr& expr, const Expr& x, std::vector<Expr>& found) {
  if (const auto [base, exponent] = as_power(expr); base == x) {
    if (!contains(exponent, x) && std::ranges::count(found, exponent) == 0)
      found.push_back(exponent);
    return;
  }
  for (const Expr& operand : expr.operands()) collect_exponents(operand, x, found);
}

/// Each term's transform may have a pole where their sum has none. So every exponent of u gets a
/// small shift, and the shift goes to zero in the sum.
class Transformer {
 public:
  explicit Transformer(Region& region) : region_(region) {}

  Expr integrate(const Expr& integrand) {
    Expr total;
    for (const Expr& term : terms_of(expanded(normal(integrand)))) total = total + of_term(term);
    total = simplified(total, region_);
    const auto value = limit(total, {shift_, Expr(), 1}, region_);
    if (!value) throw Undecided("a transform has a pole");
    return *value;
  }

 private:
  /// With each sum of fractions over one denominator, and each polynomial collected.
  Expr normal(const Expr& expr) {
    if (!contains(expr, u_)) return expr;
    const Expr inner = map_operands(expr, [&](const Expr& part) { return normal(part); });
    if (inner.kind() != Kind::sum) return simplified(inner, region_);
    const auto divides = [&](const Expr& term) {
      return std::ranges::any_of(factors_of(term), [&](const Expr& factor) {
        const auto [base, exponent] = as_power(factor);
        return base.kind() == Kind::sum && contains(base, u_) && is_integer(exponent) &&
               exponent.value() < 0;
      });
    };
    Atoms atoms;
    atoms.abstracted(inner);
    const bool is_rational = std::ranges::all_of(atoms.all(), [&](const auto& atom) {
      return atom.second == u_ || !contains(atom.second, u_);
    });
    return is_rational && std::ranges::any_of(inner.operands(), divides) ? factored(inner)
                                                                         : collected(inner);
  }

  [[nodiscard]] Expr collected(const Expr& expr) const {
    ExprMap<Expr> groups;
    for (const Expr& term : terms_of(expr)) {
      const auto [constant, varying] = split_constant(term, u_);
      groups[varying] = groups[varying] + constant;
    }
    Expr total;
    for (const auto& [varying, constant] : groups) total = total + constant * varying;
    return total;
  }

  /// Log[b]^k is the k-th derivative of b^e at e = 0.
  Expr of_term(const Expr& term) {
    Expr rest = power(u_, shift_);
    std::vector<std::pair<Expr, long>> logarithms;
    for (const Expr& factor : factors_of(term)) {
      const auto [base, count] = as_power(factor);
      if (is_call(base, "Log") && contains(base, u_) && is_integer(count) && count.value() > 0 &&
          count.value() <= max_logarithm_power) {
        const Expr e = symbol("$e" + std::to_string(logarithms.size()));
        logarithms.emplace_back(e, count.value().get_num().get_si());
        rest = rest * power(base.operands()[0], e);
      } else {
        rest = rest * factor;
      }
    }
    Expr value = of_product(rest);
    for (const auto& [e, count] : logarithms) {
      for (long k = 0; k < count; ++k) value = derivative(value, e);
    }
    // The ratio only has to keep the arguments of Gamma off their poles.
    for (const auto& entry : logarithms) value = substitute(value, entry.first, shift_ / number(7));
    return value;
  }

  Expr of_product(const Expr& term) {
    auto [constant, varying] = split_constant(term, u_);
    Expr s = number(1);
    Expr kernel = number(1);
    for (const Expr& factor : factors_of(varying)) {
      const auto [base, exponent] = as_power(factor);
      if (base == u_ && !contains(exponent, u_)) {
        s = s + exponent;
      } else if (contains(base, u_)) {
        kernel = kernel * factor;
      } else {
        for (const Expr& part :
             terms_of(expanded(exponent * (base == euler() ? number(1) : logarithm(base))))) {
          Expr& target = contains(part, u_) ? kernel : constant;
          target = target * power(euler(), part);
        }
      }
    }
    // The transforms of a power near 0 and near infinity cancel.
    if (is_number(kernel, 1)) return {};
    std::vector<Expr> exponents;
    collect_exponents(kernel, u_, exponents);
    for (const Expr& n : exponents) {
      const Expr reduced = normal(substitute(kernel, u_, power(u_, number(1) / n)));
      if (const auto value = look_up(reduced, expanded(s / n))) {
        return constant * *value * number(region_.sign_of(n)) / n;
      }
    }
    throw Undecided("no Mellin transform is known");
  }

  std::optional<Expr> look_up(const Expr& term, const Expr& s) {
    static const Expr optional_factor = syntax::parse("E^(a*u)");
    const auto [constant, kernel] = split_constant(term, u_);
    for (const Formula& formula : mellin_transforms()) {
      std::vector<Bindings> ways = matches(formula.form, kernel, u_);
      if (ways.empty() && contains(formula.form, optional_factor)) {
        ways = matches(formula.form / optional_factor, kernel, u_);
        for (Bindings& bindings : ways) bindings["a"] = Expr();
      }
      for (Bindings& bindings : ways) {
        bindings["s"] = s;
        if (applies(formula, bindings)) return constant * with(formula.result, bindings);
      }
    }
    return std::nullopt;
  }

  /// A formula that does not apply leaves no condition behind.
  bool applies(const Formula& formula, const Bindings& bindings) {
    Region trial = region_;
    const auto test = [&](const Expr& condition) {
      const Relation relation = read_relation(substitute(condition, shift_, Expr())).value();
      if (relation.signs == sign::zero) return trial.is_zero(relation.difference);
      return trial.is_real(relation.difference) &&
             within(sign_of_constant(number(trial.sign_of(relation.difference))), relation.signs);
    };
    if (!holds(formula.condition, bindings, test)) return false;
    region_ = trial;
    return true;
  }

  Region& region_;
  const Expr& u_ = positive_variable();
  Expr shift_ = symbol("$shift");
};

/// Values of x that run through the interval as u runs from 0 to infinity, each with whether they
/// rise.
std::vector<std::pair<Expr, bool>> substitutions(const Piece& piece, Region& region) {
  const auto& [x, from, to] = piece.interval;
  const Expr& u = positive_variable();
  if (is_infinite(from) && is_infinite(to)) return {{logarithm(u), true}};
  if (is_infinite(from)) return {{to - u, false}, {to - logarithm(number(1) + u), false}};
  std::vector<std::pair<Expr, bool>> found;
  const Expr share = u / (number(1) + u);
  std::vector<Expr> exponents;
  collect_exponents(piece.integrand, x, exponents);
  if (is_infinite(to)) {
    found = {{from + u, true}, {from + logarithm(number(1) + u), true}};
    if (position(from, region) <= 0) return found;
    found.emplace_back(from * power(euler(), u), true);
    for (const Expr& n : exponents) {
      if (position(n, region) > 0)
        found.emplace_back(from * power(number(1) + u, number(1) / n), true);
    }
    return found;
  }
  order_of(from, to, region);
  found.emplace_back(from + (to - from) * share, true);
  if (!is_number(from, 0)) return found;
  found.emplace_back(to * power(euler(), -u), false);
  for (const Expr& n : exponents) {
    if (position(n, region) > 0) found.emplace_back(to * power(share, number(1) / n), true);
  }
  found.emplace_back(number(2) * to / pi() * call("ArcTan", {square_root(u)}), true);
  return found;
}

}  // namespace

const std::vector<Formula>& mellin_transforms() {
  static const std::vector<Formula> table = read_table(
#include "mellin.table.inc"
  );
  return table;
}

Expr by_mellin_transform(const Piece& piece, Region& region) {
  for (const auto& [place, rises] : substitutions(piece, region)) {
    Region trial = region;
    const auto value = attempt([&, place = place] {
      return Transformer(trial).integrate(substitute(piece.integrand, piece.interval.x, place) *
                                          factored(derivative(place, positive_variable())));
    });
    if (!value) continue;
    region = trial;
    return rises ? *value : -*value;
  }
  throw Undecided("no Mellin transform is known");
}

}  // namespace primitiva::definite
