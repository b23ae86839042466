#include "indefinite/real/signs.h"

#include "definite/algebra/factoring.h"
#include "definite/undecided.h"

namespace primitiva::indefinite {
namespace {

/// The result of the row with this purpose whose form is the same call, with symbols for arguments.
std::optional<Expr> by_row(std::string_view purpose, const Expr& applied) {
  for (const Formula& row : identities()) {
    if (row.condition.name() == purpose && has_head_of(row, applied)) {
      return with(row.result, arguments_of(row.form, applied));
    }
  }
  return std::nullopt;
}

/// The same for forms in one call of u, such as `1 - Cos[u]`, or their negatives.
std::optional<Expr> by_identity(std::string_view purpose, const Expr& expr) {
  for (const Expr& inner : parts_where(expr, [](const Expr& part) {
         return part.kind() == Kind::call && part.operands().size() == 1;
       })) {
    const Bindings u{{"u", inner.operands()[0]}};
    for (const Formula& row : identities()) {
      if (row.condition.name() != purpose) continue;
      const Expr form = with(row.form, u);
      if (form == expr) return with(row.result, u);
      if (form.kind() == Kind::sum && form == expanded(-expr)) return -with(row.result, u);
    }
  }
  return std::nullopt;
}

bool is_surely_real(const Expr& expr) {
  return within(possible_signs(in_basic_functions(expr), {}), sign::real);
}

bool is_step_function(const Expr& expr) {
  if (expr.kind() != Kind::call) return false;
  for (const char* name : {"Sign", "Floor", "Max", "Min", "Piecewise"}) {
    if (is_call(expr, name)) return true;
  }
  // Reading the table would take longer than most integrals, so the usual functions pass at once.
  for (const char* name : {"Abs", "UnitStep", "HeavisideTheta", "CubeRoot", "Ceiling", "Mod"}) {
    if (is_call(expr, name)) return by_row("step", expr).has_value();
  }
  return false;
}

/// 1 where the condition holds and 0 where not, except at single points.
Expr indicator(const Expr& condition) {
  if (condition == symbol("True") || condition == symbol("False")) {
    return number(condition == symbol("True") ? 1 : 0);
  }
  if (const std::optional<Relation> relation = read_relation(condition)) {
    const long above = within(sign::positive, relation->signs) ? 1 : 0;
    const long below = within(sign::negative, relation->signs) ? 1 : 0;
    return (number(above + below) + number(above - below) * call("Sign", {relation->difference})) /
           number(2);
  }
  const bool negates = is_call(condition, "Or");
  if (!negates && !is_call(condition, "And") && !is_call(condition, "Not")) {
    throw Undecided("the condition " + print(condition) + " is no comparison");
  }
  Expr all = number(1);
  for (const Expr& part : condition.operands()) {
    all = all * (negates ? number(1) - indicator(part) : indicator(part));
  }
  return is_call(condition, "And") ? all : number(1) - all;
}

Expr of_piecewise(const Expr& piecewise, const Expr& x) {
  const std::span<const Expr> operands = piecewise.operands();
  Expr total;
  Expr unmet = number(1);
  for (const Expr& row : operands[0].operands()) {
    if (row.operands().size() != 2 || !parts_where(row.operands()[1], [&](const Expr& part) {
                                         return read_relation(part) && !contains(part, x);
                                       }).empty()) {
      throw Undecided("each piece of a Piecewise needs a value and a condition on " + print(x));
    }
    const Expr met = indicator(row.operands()[1]);
    total = total + unmet * met * row.operands()[0];
    unmet = unmet * (number(1) - met);
  }
  return operands.size() > 1 ? total + unmet * operands[1] : total;
}

Expr root_without_squares(const Expr& root, const Expr& x, bool by_half_angles) {
  const auto [radicand, exponent] = as_power(root);
  Expr whole = factored(radicand);
  if (by_half_angles) {
    const Expr direct = by_identity("square", radicand).value_or(whole);
    whole = number(1);
    for (const Expr& factor : factors_of(direct)) {
      const auto [base, count] = as_power(factor);
      whole = whole * power(by_identity("square", base).value_or(base), count);
    }
  }
  Expr outside = number(1);
  Expr inside = number(1);
  for (const Expr& factor : factors_of(whole)) {
    const auto [base, count] = as_power(factor);
    const bool comes_out = contains(base, x) && is_integer(count / number(2)) &&
                           is_integer(count * exponent) && is_surely_real(base);
    (comes_out ? outside : inside) =
        comes_out ? outside * power(call("Abs", {base}), count * exponent) : inside * factor;
  }
  return is_number(outside, 1) ? root
                               : outside * power(smallest({expanded(inside), inside}), exponent);
}

/// A product, with Abs in place of each sign that stands beside its argument.
Expr with_absolute_values(Expr term) {
  for (const Expr& step : factors_of(term)) {
    if (!is_call(step, "Sign")) continue;
    const Expr& u = step.operands()[0];
    for (const Expr& factor : factors_of(term)) {
      const auto [base, count] = as_power(factor);
      const bool is_negated = base.kind() == Kind::sum && expanded(-base) == u;
      if ((base != u && !is_negated) || !is_integer(count)) continue;
      const Expr moved = number(sgn(count.value()));
      term = term / step * power(number(is_negated ? -1 : 1) * call("Abs", {u}) / base, moved);
      break;
    }
  }
  return term;
}

/// Sign[u]^2 is 1, and Sign[-u] is -Sign[u].
Expr with_plain_sign(const Expr& expr) {
  if (is_call(expr, "Sign") && expr.operands()[0].kind() == Kind::product &&
      looks_negative(expr.operands()[0])) {
    return -call("Sign", {-expr.operands()[0]});
  }
  const auto [base, exponent] = as_power(expr);
  if (!is_call(base, "Sign") || !is_integer(exponent)) return expr;
  return is_integer(exponent / number(2)) ? number(1) : base;
}

Expr with_plain_signs(const Expr& expr) { return rewritten(expr, with_plain_sign); }

}  // namespace

const std::vector<Formula>& identities() {
  static const std::vector<Formula> rows = read_table(
#include "identities.table.inc"
  );
  return rows;
}

bool has_steps(const Expr& expr, const Expr& x) {
  return (is_step_function(expr) && contains(expr, x)) ||
         std::ranges::any_of(expr.operands(), [&](const Expr& part) { return has_steps(part, x); });
}

Expr in_signs_and_floors(const Expr& expr, const Expr& x) {
  return with_plain_signs(rewritten(expr, [&](const Expr& part) {
    const std::span<const Expr> operands = part.operands();
    if (!is_step_function(part) || !contains(part, x)) return part;
    if (is_call(part, "Piecewise")) return of_piecewise(part, x);
    if (contains(part, imaginary_unit())) {
      throw Undecided("no rule for " + print(part) + ", whose argument is not real");
    }
    if ((is_call(part, "Max") || is_call(part, "Min")) && operands.size() != 2) {
      const Expr others = call(part.name(), {operands.begin() + 1, operands.end()});
      return operands.size() == 1
                 ? operands[0]
                 : in_signs_and_floors(call(part.name(), {operands[0], others}), x);
    }
    return by_row("step", part).value_or(part);
  }));
}

Expr without_roots_of_squares(const Expr& expr, const Expr& x, bool by_half_angles) {
  return rewritten(expr, [&](const Expr& part) {
    return is_radical(part) && contains(part.operands()[0], x)
               ? root_without_squares(part, x, by_half_angles)
               : part;
  });
}

Expr with_usual_steps(const Expr& expr, const Expr& x) {
  const Expr signs = in_signs_and_floors(without_roots_of_squares(expr, x, false), x);
  return rewritten(rewritten(signs, with_absolute_values), [&](const Expr& part) {
    const bool may_be_stairs =
        (is_call(part, "Sign") || is_call(part, "ArcTan")) && contains(part, x);
    const std::optional<Expr> stairs = may_be_stairs ? by_identity("stairs", part) : std::nullopt;
    return stairs
               ? rewritten(*stairs,
                           [](const Expr& inner) {
                             return is_call(inner, "Floor") ? map_operands(inner, expanded) : inner;
                           })
               : part;
  });
}

}  // namespace primitiva::indefinite
