#include "definite/range/pieces.h"

#include <algorithm>
#include <cmath>

#include "definite/numerics/curve.h"
#include "definite/undecided.h"
#include "definite/values/simplify.h"
#include "verifier/functions/functions.h"

namespace primitiva::definite {
namespace {

constexpr std::size_t max_pieces = 1000;

void add_locus(const Expr& locus, const Expr& x, std::vector<Expr>& loci) {
  if (contains(locus, x) && std::ranges::count(loci, locus) == 0) loci.push_back(locus);
}

/// Visits the calls and powers that depend on `x`, inner ones first.
void visit_varying(const Expr& expr, const Expr& x, const std::function<void(const Expr&)>& visit) {
  if (!contains(expr, x) || is_call(expr, "Function")) return;
  for (const Expr& operand : expr.operands()) visit_varying(operand, x, visit);
  if (expr.kind() == Kind::call || expr.kind() == Kind::power) visit(expr);
}

bool is_step(const Expr& expr) {
  if (is_call(expr, "ArcTan")) return expr.operands().size() == 2;
  return read_relation(expr) || is_call(expr, "Abs") || is_call(expr, "Sign") ||
         is_call(expr, "Floor") || is_call(expr, "Positive");
}

/// Vanishes where the step is taken.
Expr step_locus(const Expr& step) {
  if (const auto relation = read_relation(step)) return relation->difference;
  const Expr& argument = step.operands().back();
  return is_call(step, "Floor") ? call("Sin", {expanded(pi() * argument)}) : argument;
}

/// What a step equals throughout a piece that holds `point`. A truth value is 1 or 0.
Expr resolved(const Expr& step, const Expr& x, const Expr& point, Region& region) {
  const auto side_of = [&](const Expr& expr) { return region.sign_of(substitute(expr, x, point)); };
  if (const auto relation = read_relation(step)) {
    const Signs found = sign_of_constant(number(side_of(relation->difference)));
    return number(within(found, relation->signs) ? 1 : 0);
  }
  const Expr& argument = step.operands().back();
  if (is_call(step, "Floor")) {
    Expr whole = exactly(std::floor(position(substitute(argument, x, point), region)));
    if (side_of(argument - whole) < 0 || side_of(argument - whole - number(1)) >= 0) {
      throw Undecided("a step is too close to a point");
    }
    return whole;
  }
  if (is_call(step, "Abs") && !region.is_real(substitute(argument, x, point))) {
    throw Undecided("Abs has a complex argument");
  }
  const Expr side = number(side_of(argument));
  if (is_call(step, "Abs")) return expanded(side * argument);
  if (is_call(step, "Sign")) return side;
  if (is_call(step, "Positive")) return number(side.value() > 0 ? 1 : 0);
  if (is_number(side, 0)) throw Undecided("an angle lies on its cut");
  return side * pi() / number(2) - call("ArcTan", {step.operands()[0] / argument});
}

/// Decides what can be decided of And, Or, Not and Piecewise.
Expr with_logic_applied(const Expr& expr) {
  Expr inner = map_operands(expr, with_logic_applied);
  if (inner == symbol("True") || inner == symbol("False"))
    return number(inner == symbol("True") ? 1 : 0);
  const std::span<const Expr> operands = inner.operands();
  if (is_call(inner, "Not") && operands.size() == 1) return number(1) - operands[0];
  if ((is_call(inner, "And") || is_call(inner, "Or")) &&
      std::ranges::all_of(operands, is_integer)) {
    const auto count = std::ranges::count(operands, number(1));
    return number(count >= (is_call(inner, "And") ? std::ssize(operands) : 1) ? 1 : 0);
  }
  if (is_call(inner, "If") && operands.size() == 3 && is_integer(operands[0])) {
    return operands[is_number(operands[0], 0) ? 2 : 1];
  }
  if (!is_call(inner, "Piecewise") || operands.empty()) return inner;
  for (const Expr& row : operands[0].operands()) {
    if (row.operands().size() != 2 || !is_integer(row.operands()[1])) return inner;
    if (!is_number(row.operands()[1], 0)) return row.operands()[0];
  }
  return operands.size() > 1 ? operands[1] : Expr();
}

/// Writes Max, Mod, UnitStep and the like in the few functions that `is_step` knows.
Expr in_basic_steps(const Expr& expr) {
  Expr inner = map_operands(expr, in_basic_steps);
  const std::span<const Expr> operands = inner.operands();
  if ((is_call(inner, "Max") || is_call(inner, "Min")) && operands.size() > 2) {
    const Expr rest = call(inner.name(), {operands.begin() + 1, operands.end()});
    return in_basic_steps(call(inner.name(), {operands[0], rest}));
  }
  for (const char* name :
       {"Max", "Min", "Mod", "Ceiling", "UnitStep", "HeavisideTheta", "CubeRoot"}) {
    const auto* definition =
        is_call(inner, name) ? verifier::find_definition(name, operands.size()) : nullptr;
    if (definition != nullptr)
      return with(definition->formula, arguments_of(definition->signature, inner));
  }
  return inner;
}

std::optional<Expr> innermost_step(const Expr& expr, const Expr& x) {
  for (const Expr& operand : expr.operands()) {
    if (auto found = innermost_step(operand, x)) return found;
  }
  return is_step(expr) && (contains(expr, x) || read_relation(expr)) ? std::optional(expr)
                                                                     : std::nullopt;
}

void add_pieces(const Expr& integrand, const Interval& interval, Region& region, Partition& found) {
  if (found.pieces.size() > max_pieces) throw Undecided("the integrand has too many pieces");
  const std::optional<Expr> step = innermost_step(integrand, interval.x);
  Zeros zeros;
  for (const Expr& locus : singular_loci(step.value_or(integrand), interval.x)) {
    find_zeros(locus, interval, region, zeros);
  }
  if (step) {
    find_zeros(step_locus(*step), interval, region, zeros);
    for (const long double place : zeros.approximate) zeros.exact.push_back(exactly(place));
    found.is_exact = found.is_exact && zeros.approximate.empty();
    found.misses_steps = found.misses_steps || zeros.is_cut_short;
  }
  if (zeros.is_cut_short || (!step && !zeros.approximate.empty())) found.is_complete = false;
  for (const Interval& part : split_at(zeros.exact, interval, region)) {
    if (!step) {
      found.pieces.push_back({part, integrand});
      continue;
    }
    const Expr value = resolved(*step, part.x, inner_point(part, fraction(47, 101)), region);
    add_pieces(with_logic_applied(substitute(integrand, *step, value)), part, region, found);
  }
}

}  // namespace

std::vector<Expr> singular_loci(const Expr& expr, const Expr& x) {
  std::vector<Expr> loci;
  visit_varying(in_basic_functions(expr), x, [&](const Expr& part) {
    const std::span<const Expr> operands = part.operands();
    if (part.kind() == Kind::power) {
      if (!is_integer(operands[1]) || operands[1].value() < 0) add_locus(operands[0], x, loci);
    } else if (const auto* function = verifier::find_function(part.name(), operands.size());
               function != nullptr && function->branch_points) {
      add_locus(with(*function->branch_points, arguments_of(function->signature, part)), x, loci);
    } else if (is_call(part, "Log")) {
      add_locus(operands[0], x, loci);
    } else if (is_call(part, "Gamma") || is_call(part, "PolyGamma") || is_call(part, "Zeta")) {
      add_locus(call("Sin", {expanded(pi() * operands.back())}), x, loci);
    }
  });
  return loci;
}

std::vector<Expr> cut_loci(const Expr& expr, const Interval& interval, Region& region) {
  std::vector<Expr> loci;
  visit_varying(in_basic_functions(expr), interval.x, [&](const Expr& part) {
    const bool is_power = part.kind() == Kind::power;
    const Expr& argument = is_power ? part.operands()[0] : part.operands().back();
    const auto* function =
        is_power ? nullptr : verifier::find_function(part.name(), part.operands().size());
    if ((is_power && is_integer(part.operands()[1])) ||
        (function != nullptr && function->is_entire()) || !contains(argument, interval.x)) {
      return;
    }
    const bool is_upright = is_call(part, "ArcTan") || is_call(part, "ArcSinh");
    const auto curve = attempt(
        [&] { return std::make_shared<Curve>(with(argument, region.sample()), interval.x); });
    const std::vector<long double> points = grid(interval, region);
    for (std::size_t i = 0; curve && i < points.size(); i += points.size() / 12) {
      if (const Complex value = (*curve)->roughly(points[i]);
          value.imag() != 0 && value.real() != 0) {
        return add_locus(call(is_upright ? "Re" : "Im", {argument}), interval.x, loci);
      }
    }
  });
  return loci;
}

bool meets(const std::vector<Expr>& loci, const Expr& x, const Expr& point, Region& region) {
  return is_infinite(point) || std::ranges::any_of(loci, [&](const Expr& locus) {
           const auto value = attempt([&] { return substitute(locus, x, point); });
           if (!value || !region.value(*value) || region.is_zero(*value)) return true;
           if (!is_closed(*value) && !is_call(locus, "Re") && !is_call(locus, "Im")) {
             region.require_nonzero(simplified(*value, region));
           }
           return false;
         });
}

std::vector<Interval> split_at(std::vector<Expr> points, const Interval& interval, Region& region) {
  std::ranges::stable_sort(points, {}, [&](const Expr& point) { return position(point, region); });
  std::vector<Interval> parts{interval};
  for (const Expr& point : points) {
    const int order = order_of(parts.back().from, point, region);
    if (order > 0) throw Undecided("two singular points are too close");
    if (order == 0) continue;
    parts.back().to = point;
    parts.push_back({interval.x, point, interval.to});
  }
  return parts;
}

Partition partition(const Expr& integrand, const Interval& interval, Region& region) {
  Partition found;
  add_pieces(with_logic_applied(in_basic_steps(integrand)), interval, region, found);
  return found;
}

}  // namespace primitiva::definite
