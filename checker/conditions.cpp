#include "checker/conditions.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>

#include "integrator/engine/language/vocabulary.h"
#include "reports/text.h"
#include "verifier/identity.h"

namespace primitiva::checker {
namespace {

constexpr int point_attempts = 300;

using Value = std::optional<std::complex<long double>>;

Expr gap_of(const Expr& relation) { return relation.operands()[0] - relation.operands()[1]; }

std::vector<Case> split_cases(const Expr& condition, bool wanted);

std::vector<Case> split_conjunction(std::span<const Expr> conditions, bool wanted) {
  std::vector<Case> cases(1);
  for (const Expr& condition : conditions) {
    std::vector<Case> longer;
    for (const Case& more : split_cases(condition, wanted)) {
      for (Case both : cases) {
        both.insert(both.end(), more.begin(), more.end());
        longer.push_back(std::move(both));
      }
    }
    cases = std::move(longer);
  }
  return cases;
}

std::vector<Case> split_cases(const Expr& condition, bool wanted) {
  if (is_call(condition, "Not")) return split_cases(condition.operands()[0], !wanted);
  if (is_call(condition, wanted ? "And" : "Or")) {
    return split_conjunction(condition.operands(), wanted);
  }
  std::vector<Case> cases;
  if (is_call(condition, wanted ? "Or" : "And")) {
    for (const Expr& operand : condition.operands()) {
      std::ranges::copy(split_cases(operand, wanted), std::back_inserter(cases));
    }
  } else if (is_call(condition, wanted ? "Equal" : "Unequal")) {
    for (const Expr& factor : factors_of(gap_of(condition))) {
      cases.push_back(where_zero(where_zero({}, factor), gap_of(condition)));
    }
  } else if (is_call(condition, wanted ? "Unequal" : "Equal")) {
    cases.push_back({syntax::call("Unequal", {gap_of(condition), Expr()})});
  } else {
    cases.push_back({wanted ? condition : syntax::call("Not", {condition})});
  }
  return cases;
}

// The value with every parameter at a number that satisfies no simple relation.
Value generic_value(Expr tree, std::uint64_t seed) {
  constexpr std::size_t range = 1'000'003;
  for (const Expr& parameter : parameters_of(tree)) {
    verifier::Random random(parameter.hash() + seed);
    const Expr value = syntax::number(static_cast<long>(range + random.below(range)));
    tree = syntax::substitute(tree, parameter, value / syntax::number(range));
  }
  return tree.kind() == syntax::Kind::number ? Value(tree.value().get_d())
                                             : verifier::evaluate(tree);
}

std::optional<long double> real_constant(const Expr& tree) {
  const Value value = generic_value(tree, 0);
  if (!value || value->imag() != 0 || value != generic_value(tree, 1)) return std::nullopt;
  return value->real();
}

bool has_guess(const Expr& tree) {
  const auto names_it = [&](const integrator::Helper& helper) {
    return is_call(tree, helper.name) && helper.name != "integer" && helper.name != "is_number";
  };
  return std::ranges::any_of(integrator::helpers(), names_it) ||
         std::ranges::any_of(tree.operands(), has_guess);
}

// As the integrator judges it; empty where a value is undefined.
std::optional<bool> truth_of(const Expr& condition) {
  const std::span<const Expr> operands = condition.operands();
  if (is_call(condition, "Not")) {
    const std::optional<bool> truth = truth_of(operands[0]);
    return truth ? std::optional(!*truth) : truth;
  }
  if (is_call(condition, "integer") || is_call(condition, "is_number")) {
    const std::optional<long double> value = real_constant(operands[0]);
    return value && (is_call(condition, "is_number") || *value == std::round(*value));
  }
  if (is_call(condition, "Less") || is_call(condition, "LessEqual")) {
    const std::optional<long double> gap = real_constant(gap_of(condition));
    return real_constant(operands[0]) && gap && (is_call(condition, "Less") ? *gap < 0 : *gap <= 0);
  }
  const bool is_equality = is_call(condition, "Equal");
  const Value value = generic_value(
      is_equality || is_call(condition, "Unequal") ? gap_of(condition) : condition, 0);
  return value ? std::optional((*value == 0.0L) == is_equality) : std::nullopt;
}

bool holds_at(const Point& point, const Case& conditions) {
  try {
    return std::ranges::all_of(conditions, [&](const Expr& condition) {
      return has_guess(condition) || truth_of(at(point, condition)).value_or(false);
    });
  } catch (const syntax::Error&) {
    return false;
  }
}

// Dividing by a slope that can vanish would lose the solutions at which it does.
std::optional<Point::value_type> solve_for_safest(const Statement& statement, const Expr& zero) {
  const auto is_leading = [&](const Expr& name) {
    return std::ranges::count(statement.leading, name) > 0;
  };
  std::optional<Point::value_type> best;
  int least_risk = 0;
  for (const Expr& factor : factors_of(zero)) {
    for (const Expr& name : parameters_of(factor)) {
      const std::optional<Line> line = as_line(factor, name);
      if (!line || generic_value(line->slope, 0) == 0.0L) continue;
      const int risk = (std::ranges::all_of(factors_of(line->slope), is_leading) ? 0 : 2) +
                       (is_leading(name) ? 1 : 0);
      if (!best || risk < least_risk) {
        best = {name, -line->offset / line->slope};
        least_risk = risk;
      }
    }
  }
  return best;
}

// For an equality that has some name only squared.
std::optional<Point::value_type> solve_for_square(const Expr& zero) {
  const Expr square = syntax::symbol("square");
  for (const Expr& name : parameters_of(zero)) {
    const Expr reduced = syntax::substitute(zero, name * name, square);
    const std::optional<Line> line = as_line(reduced, square);
    if (line && !syntax::contains(reduced, name) && line->slope.kind() == syntax::Kind::number) {
      return std::pair(name, syntax::call("Sqrt", {-line->offset / line->slope}));
    }
  }
  return std::nullopt;
}

// Exponents are mostly small fractions, and coefficients mostly integers.
Expr random_number(bool is_exponent, verifier::Random& random) {
  constexpr std::array denominators{1, 1, 1, 1, 2, 2, 3, 4, 5};
  const long below = denominators.at(is_exponent ? 2 + random.below(7) : random.below(5));
  const long above = 1 + static_cast<long>(random.below(is_exponent ? 4 * below : 9));
  return syntax::number(random.coin() ? above : -above) / syntax::number(below);
}

}  // namespace

std::vector<Case> cases_of(const std::vector<Expr>& conditions) {
  return split_conjunction(conditions, true);
}

Case where_zero(Case conditions, const Expr& value) {
  conditions.push_back(syntax::call("Equal", {value, Expr()}));
  return conditions;
}

Expr at(const Point& point, Expr tree) {
  for (const auto& [name, value] : point) tree = syntax::substitute(tree, name, value);
  return tree;
}

std::string text_of(const Point& point) {
  std::vector<std::string> parts;
  for (const auto& [name, value] : point) {
    parts.push_back(name.name() + " = " + text_of(at(point, value)));
  }
  std::ranges::sort(parts);
  return reports::join(parts, ", ");
}

std::optional<Point> solve_equalities(const Statement& statement, const Case& conditions) {
  Point point;
  try {
    for (const Expr& condition : conditions) {
      if (!is_call(condition, "Equal") || has_guess(condition)) continue;
      const auto denies = [&condition](const Expr& other) {
        return is_call(other, "Unequal") && gap_of(other) == gap_of(condition);
      };
      if (std::ranges::any_of(conditions, denies)) return std::nullopt;
      const Expr zero = at(point, gap_of(condition));
      const Value value = generic_value(zero, 0);
      if (value == 0.0L) continue;
      if (value == generic_value(zero, 1)) return std::nullopt;
      auto solution = solve_for_safest(statement, zero);
      if (!solution) solution = solve_for_square(zero);
      if (!solution) {
        throw Unsolvable("cannot solve " + text_of(zero) + " == 0: it is linear in no name");
      }
      point.push_back(*solution);
    }
  } catch (const syntax::Error&) {
    return std::nullopt;
  }
  return point;
}

std::optional<Point> find_point(const Statement& statement, const Case& conditions, Values values,
                                verifier::Random& random) {
  const std::optional<Point> solved = solve_equalities(statement, conditions);
  if (!solved) return std::nullopt;
  Case relations;
  Case others;
  for (const Expr& condition : conditions) {
    const bool is_relation = is_call(condition, "Equal") || is_call(condition, "Unequal");
    (is_relation ? relations : others).push_back(condition);
  }
  // A value that vanishes for all parameters does so for all numbers too.
  if (!holds_at(*solved, relations)) return std::nullopt;
  if (values == Values::symbolic && holds_at(*solved, others)) return solved;

  Case wanted = values == Values::numeric ? conditions : others;
  if (values == Values::numeric) wanted.push_back(statement.integrand);
  std::vector<Expr> names;
  for (const Expr& name : parameters_of(syntax::call("List", wanted))) {
    names.push_back(at(*solved, name));
  }
  names = parameters_of(syntax::call("List", names));
  for (int attempt = 0; attempt < point_attempts; ++attempt) {
    Point point = *solved;
    for (const Expr& name : names) {
      // Some conditions hold only for a parameter, or only for zero.
      const std::size_t kind = attempt < point_attempts / 2 ? 2 : random.below(4);
      const bool is_exponent = std::ranges::count(statement.exponents, name) > 0;
      if (kind > 0)
        point.emplace_back(name, kind == 1 ? Expr() : random_number(is_exponent, random));
    }
    if (holds_at(point, others) && holds_at(point, relations)) return point;
  }
  return std::nullopt;
}

}  // namespace primitiva::checker
