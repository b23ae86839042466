#include "indefinite/assumed.h"

#include <algorithm>

#include "definite/parameters/samples.h"
#include "definite/undecided.h"
#include "indefinite/steps.h"

namespace primitiva::indefinite {

Assumed::Assumed(const std::vector<Expr>& assumptions)
    : facts_(read_facts(assumptions)), real_symbols_(symbols_in(facts_.relations)) {}

Signs Assumed::signs_of(const Expr& expr) const {
  const bool is_covered = std::ranges::includes(real_symbols_, free_symbols(expr));
  return is_covered ? possible_signs(expr, facts_.relations) : sign::any;
}

Expr Assumed::simplified_power(const Expr& radicand, const Expr& exponent) const {
  Expr outside = number(1);
  Expr inside = number(1);
  for (const Expr& factor : factors_of(radicand)) {
    const auto [base, count] = as_power(factor);
    const bool comes_out =
        !is_closed(base) && count.kind() == Kind::number && is_integer(count * exponent);
    const Signs signs = comes_out ? signs_of(base) : sign::any;
    if (within(signs, sign::positive | sign::zero)) {
      outside = outside * power(base, count * exponent);
    } else if (within(signs, sign::negative | sign::zero) && is_integer(count / number(2))) {
      outside = outside * power(-base, count * exponent);
    } else {
      inside = inside * factor;
    }
  }
  return outside * power(inside, exponent);
}

Expr Assumed::simplified(const Expr& expr) const {
  if (facts_.relations.empty()) return expr;
  Expr inner = map_operands(expr, [&](const Expr& operand) { return simplified(operand); });
  const std::span<const Expr> operands = inner.operands();
  if (inner.kind() == Kind::power && !is_integer(operands[1])) {
    return simplified_power(operands[0], operands[1]);
  }
  if (!is_call(inner, "Abs") && !is_call(inner, "Sign")) return inner;
  const Signs signs = signs_of(operands[0]) & (is_call(inner, "Abs") ? ~sign::zero : sign::any);
  if (signs != sign::positive && signs != sign::negative) return inner;
  return number(signs == sign::positive ? 1 : -1) *
         (is_call(inner, "Abs") ? operands[0] : number(1));
}

// Sqrt[-d] is I*Sqrt[d], and the I turns ArcTanh into ArcTan. Nothing changes if an I is left.
Expr Assumed::without_negative_radicands(const Expr& answer) const {
  static const std::map<std::string, std::string> partners{
      {"ArcTan", "ArcTanh"}, {"ArcTanh", "ArcTan"}, {"ArcSin", "ArcSinh"},
      {"ArcSinh", "ArcSin"}, {"Erf", "Erfi"},       {"Erfi", "Erf"}};
  const Expr& unit = imaginary_unit();
  Expr turned = rewritten(answer, [&](const Expr& part) {
    const auto [base, exponent] = as_power(part);
    if (is_radical(part) && is_integer(number(2) * exponent) && !is_closed(base) &&
        signs_of(base) == sign::negative) {
      return power(unit, number(2) * exponent) * power(expanded(-base), exponent);
    }
    if (part.kind() != Kind::call || part.operands().size() != 1) return part;
    const Expr z = part.operands()[0] / unit;
    if (contains(z, unit)) return part;
    if (is_call(part, "ArcCoth")) return -unit * call("ArcTan", {number(1) / z});
    const auto partner = partners.find(part.name());
    if (partner == partners.end()) return part;
    return looks_negative(z) ? -unit * call(partner->second, {-z})
                             : unit * call(partner->second, {z});
  });
  return contains(turned, unit) ? answer : turned;
}

// ArcTan[p/Sqrt[c - p^2]] is ArcSin[p/Sqrt[c]] for positive c, up to a piecewise constant.
Expr Assumed::with_inverse_sines(Expr answer, const Expr& x) const {
  for (const Expr& angle : parts_where(answer, [&](const Expr& part) {
         return is_call(part, "ArcTan") && part.operands().size() == 1 && contains(part, x);
       })) {
    const auto [p, root] = above_and_below(angle.operands()[0]);
    if (!is_number(as_power(split_number(root).second).second, 1, 2)) continue;
    const Expr c = expanded(square(p) + square(root));
    if (contains(c, x) || signs_of(c) != sign::positive) continue;
    const Expr unknown = symbol("$angle");
    const auto coefficient =
        attempt([&] { return derivative(substitute(answer, angle, unknown), unknown); });
    if (!coefficient || contains(*coefficient, x) || contains(*coefficient, unknown)) continue;
    answer = substitute(answer, angle, call("ArcSin", {p / simplified(square_root(c))}));
  }
  return answer;
}

bool Assumed::has_negative_radicand(const Expr& answer) const {
  return !parts_where(answer, [&](const Expr& part) {
            return is_radical(part) && !is_closed(part) &&
                   signs_of(part.operands()[0]) == sign::negative;
          }).empty();
}

Assumed::Change Assumed::mirror(const Expr& variable) const {
  Change change;
  for (const std::string& name : real_symbols_) {
    if (name != variable.name() && signs_of(symbol(name)) == sign::negative) {
      change.forth[name] = change.back[name] = -symbol(name);
    }
  }
  return change;
}

// With b > a, the parameter b becomes a + b, where the new b is positive.
std::optional<Assumed::Change> Assumed::shift(const Expr& variable) const {
  for (const auto& [difference, signs] : facts_.relations) {
    if (difference.kind() != Kind::sum || contains(difference, variable) ||
        (signs != sign::positive && signs != sign::negative)) {
      continue;
    }
    const Expr excess = signs == sign::positive ? difference : expanded(-difference);
    for (const Expr& term : excess.operands()) {
      if (term.kind() == Kind::symbol && !is_closed(term) && !contains(excess - term, term)) {
        return Change{{{term.name(), expanded(number(2) * term - excess)}},
                      {{term.name(), excess}}};
      }
    }
  }
  return std::nullopt;
}

integrator::Result Assumed::integrate_after(const Change& change, const Expr& integrand,
                                            const Expr& variable,
                                            const integrator::Options& options) const {
  integrator::Result result =
      integrator::integrate(with(integrand, change.forth), variable, options);
  if (facts_.relations.empty()) return result;
  const auto back = [&](const Expr& expr) {
    return change.back.empty() ? expr : rewritten(with(expr, change.back), [&](const Expr& part) {
      return part.kind() == Kind::sum && !contains(part, variable)
                 ? smallest({part, expanded(part)})
                 : part;
    });
  };
  for (integrator::Step& step : result.steps) step.state = back(step.state);
  for (const auto& [name, meaning] : change.back) {
    if (result.explanations.empty()) break;
    result.explanations[0].insert(
        0, "In these words " + name + " stands for " + print(meaning) + ". ");
  }
  if (result.partial) result.partial = back(*result.partial);
  if (result.antiderivative) {
    const Expr simple = simplified(back(*result.antiderivative));
    restate(result, with_inverse_sines(without_negative_radicands(simple), variable));
  }
  for (Expr& divisor : result.nonzero) divisor = back(divisor);
  std::erase_if(result.nonzero, [&](const Expr& one) { return (signs_of(one) & sign::zero) == 0; });
  return result;
}

// The integrator chooses forms for positive parameters, so the parameters change to suit it.
integrator::Result Assumed::integrate(const Expr& integrand, const Expr& variable,
                                      const integrator::Options& options) const {
  const Change mirrored = mirror(variable);
  integrator::Result result = integrate_after(mirrored, integrand, variable, options);
  if (!result.antiderivative) {
    return mirrored.forth.empty() ? result : integrate_after({}, integrand, variable, options);
  }
  const std::optional<Change> shifted = shift(variable);
  if (!shifted || !has_negative_radicand(*result.antiderivative)) return result;
  integrator::Result other = integrate_after(*shifted, integrand, variable, options);
  return other.antiderivative && !has_negative_radicand(*other.antiderivative) ? other : result;
}

}  // namespace primitiva::indefinite
