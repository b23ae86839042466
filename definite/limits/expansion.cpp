#include "definite/limits/expansion.h"

#include <algorithm>

#include "definite/undecided.h"
#include "definite/values/simplify.h"
#include "verifier/functions/functions.h"

namespace primitiva::definite {
namespace {

// Formulas that call each other, as those of Gamma do at a pole, stop here.
constexpr int max_nesting = 200;

Expr over_single_roots(const Expr& root_sum) {
  const Expr slot = call("Slot", {number(1)});
  const std::span<const Expr> functions = root_sum.operands();
  const auto is_pure = [](const Expr& one) {
    return is_call(one, "Function") && one.operands().size() == 1;
  };
  if (functions.size() != 2 || !std::ranges::all_of(functions, is_pure) ||
      !is_closed(functions[0])) {
    throw Undecided("a sum over roots has no known series");
  }
  const Expr z = symbol("$z");
  const auto polynomial = coefficients(substitute(functions[0].operands()[0], slot, z), z);
  if (!polynomial) throw Undecided("a sum over roots has no known series");
  std::vector<Expr> terms;
  for (long k = 1; k < std::ssize(*polynomial); ++k) {
    terms.push_back(
        substitute(functions[1].operands()[0], slot, call("Root", {functions[0], number(k)})));
  }
  return sum(std::move(terms));
}

class Expander {
 public:
  Expander(const Approach& approach, SeriesRing& ring)
      : x_(approach.variable), ring_(ring), region_(ring.region()) {
    const bool is_far = is_infinite(approach.point);
    const Expr direction = number(is_far ? -1 : 1);
    const Term offset{direction * number(approach.side), -direction * growth_of_variable()};
    known_[x_] = ring.add(ring.constant(is_far ? Expr() : approach.point), {offset});
  }

  Series operator()(const Expr& expr) {
    if (const auto known = known_.find(expr); known != known_.end()) return known->second;
    if (++nesting_ > max_nesting) throw Undecided("a series is nested too deeply");
    const Series series = contains(expr, x_) ? of_varying(expr) : ring_.constant(expr);
    --nesting_;
    return known_[expr] = series;
  }

 private:
  Series of_varying(const Expr& expr) {
    const std::span<const Expr> operands = expr.operands();
    if ((is_call(expr, "Sin") || is_call(expr, "Cos")) && is_plainly_real(operands[0])) {
      return attempt([&] { return of_call(expr); }).value_or(Series{{number(1), {}, true}});
    }
    if (expr.kind() == Kind::call) return of_call(expr);
    if (expr.kind() == Kind::power) {
      if (operands[0] == euler()) return ring_.exponential((*this)(operands[1]));
      if (!contains(operands[1], x_)) return ring_.raise((*this)(operands[0]), operands[1]);
      return ring_.exponential((*this)(operands[1] * logarithm(operands[0])));
    }
    if (expr.kind() == Kind::product && std::ranges::any_of(operands, [&](const Expr& factor) {
          const auto [base, exponent] = as_power(factor);
          return is_call(base, "Gamma") && base.operands().size() == 1 &&
                 looks_negative(exponent) && is_pole(base.operands()[0]);
        })) {
      return {};
    }
    Series total = (*this)(operands[0]);
    for (const Expr& operand : operands.subspan(1)) {
      const Series next = (*this)(operand);
      total = expr.kind() == Kind::sum ? ring_.add(total, next) : ring_.multiply(total, next);
    }
    return total;
  }

  bool is_plainly_real(const Expr& expr) { return within(region_.known_signs(expr), sign::real); }

  static bool is_pole(const Expr& expr) {
    const Expr flat = expanded(expr);
    return is_integer(flat) && flat.value() <= 0;
  }

  Series of_call(const Expr& expr) {
    const std::span<const Expr> operands = expr.operands();
    if (is_call(expr, "Log")) return ring_.logarithm((*this)(operands[0]));
    if (is_call(expr, "O")) return SeriesRing::bound_of((*this)(operands[0]));
    if (is_call(expr, "RootSum")) return (*this)(over_single_roots(expr));
    if (const Expr basic = in_basic_functions(expr); basic != expr) return (*this)(basic);
    const auto varies = [&](const Expr& operand) { return contains(operand, x_); };
    if (std::ranges::count_if(operands, varies) > 1) return of_continuous(expr);
    const std::size_t place = std::ranges::find_if(operands, varies) - operands.begin();
    const SeriesRing::Parts argument = ring_.split((*this)(operands[place]));
    if (!argument.large.empty() && argument.large.front().is_bound) throw TooShort();
    for (const Formula& formula : expansion_formulas()) {
      if (!has_head_of(formula, expr) || formula.form.operands()[place] != symbol("u")) continue;
      Bindings at_limit = arguments_of(formula.form, expr);
      at_limit["u"] = argument.large.empty() ? argument.constant : infinity();
      const auto test = [&](const Expr& condition) { return passes(condition, expr, argument); };
      if (holds(formula.condition, at_limit, test)) {
        return (*this)(instantiated(formula.result, arguments_of(formula.form, expr)));
      }
    }
    if (!argument.large.empty()) throw Undecided(expr.name() + " has no known series at infinity");
    if (is_call(expr, "HypergeometricPFQ") && region_.is_zero(argument.constant)) {
      return hypergeometric(expr, argument.small);
    }
    return taylor(expr, place, argument);
  }

  bool passes(const Expr& condition, const Expr& applied, const SeriesRing::Parts& argument) {
    const Expr& subject = condition.operands()[0];
    if (is_infinite(condition)) {
      return is_call(condition, "Large") || is_call(condition, "Edge") ||
             is_call(condition, "Beyond");
    }
    if (const auto relation = read_relation(condition)) {
      if (relation->signs == sign::zero) return region_.is_zero(relation->difference);
      return region_.is_real(relation->difference) &&
             within(sign_of_constant(number(region_.sign_of(relation->difference))),
                    relation->signs);
    }
    if (is_call(condition, "Beyond"))
      return passes(call("Greater", {subject, number(1)}), applied, argument);
    if (is_call(condition, "Pole")) return is_pole(subject);
    if (is_call(condition, "Fractional")) return !region_.is_whole(expanded(subject));
    if (!is_call(condition, "Edge")) return false;
    const auto& branch_points = verifier::find_function(applied.name(), 1)->branch_points;
    if (branch_points && region_.is_zero(with(*branch_points, {{"u", subject}}))) return true;
    return !region_.is_real(subject) || std::ranges::any_of(argument.small, [&](const Term& term) {
      return !region_.is_real(term.coefficient);
    });
  }

  Series taylor(const Expr& expr, std::size_t place, const SeriesRing::Parts& argument) {
    const Expr z = symbol("$z");
    std::vector<Expr> operands(expr.operands().begin(), expr.operands().end());
    operands[place] = z;
    Expr current = call(expr.name(), operands);
    return ring_.compose(argument.small, [&](int k) {
      return attempt([&] {
        if (k > 0) current = derivative(current, z) / number(k);
        Expr value = simplified(substitute(current, z, argument.constant), region_);
        if (!region_.value(value)) throw Undecided("a derivative is infinite");
        return value;
      });
    });
  }

  Series hypergeometric(const Expr& expr, const Series& small) {
    Expr coefficient = number(1);
    return ring_.compose(small, [&](int k) {
      if (k == 0) return coefficient;
      for (const Expr& a : expr.operands()[0].operands())
        coefficient = coefficient * (a + number(k - 1));
      for (const Expr& b : expr.operands()[1].operands())
        coefficient = coefficient / (b + number(k - 1));
      return coefficient = coefficient / number(k);
    });
  }

  /// The value alone, of a function in which several arguments vary.
  Series of_continuous(const Expr& expr) {
    Series change;
    const Expr value = map_operands(expr, [&](const Expr& operand) {
      const SeriesRing::Parts parts = ring_.split((*this)(operand));
      if (!parts.large.empty()) throw Undecided(expr.name() + " has no known series at infinity");
      change = ring_.add(change, SeriesRing::bound_of(parts.small));
      return parts.constant;
    });
    return ring_.compose(change,
                         [&](int k) { return k == 0 ? std::optional(value) : std::nullopt; });
  }

  Expr x_;
  SeriesRing& ring_;
  Region& region_;
  ExprMap<Series> known_;
  int nesting_ = 0;
};

}  // namespace

const std::vector<Formula>& expansion_formulas() {
  static const std::vector<Formula> table = read_table(
#include "expansions.table.inc"
  );
  return table;
}

Series series_of(const Expr& expr, const Approach& approach, SeriesRing& ring) {
  return Expander(approach, ring)(expr);
}

}  // namespace primitiva::definite
