#include "checker/denominators.h"

#include <algorithm>

#include "checker/conditions.h"
#include "checker/zero_sets.h"
#include "verifier/identity.h"

namespace primitiva::checker {
namespace {

constexpr long lower_poles_tried = 6;

// Whether solving for one name reaches every zero of the value.
bool is_plainly_solvable(const Expr& value) {
  return syntax::function_class(value) == syntax::FunctionClass::rational &&
         std::ranges::any_of(parameters_of(value), [&](const Expr& name) {
           const std::optional<Line> line = as_line(value, name);
           return line && line->slope.kind() == syntax::Kind::number;
         });
}

class PoleSearch {
 public:
  PoleSearch(const Statement& statement, const Case& conditions, const Point& solved)
      : statement_(statement), conditions_(conditions), solved_(solved) {
    for (const Expr& condition : conditions) {
      if (is_call(condition, "Unequal")) nonzero_.push_back(at(solved, condition.operands()[0]));
    }
  }

  /// In words, where the value can vanish; nothing if it cannot.
  std::optional<std::string> zero_of(const Expr& value);

 private:
  std::optional<std::string> zero_of_factor(const Expr& factor);

  const Statement& statement_;
  const Case& conditions_;
  const Point& solved_;
  std::vector<Expr> nonzero_;
  verifier::Random random_{1};
};

std::optional<std::string> PoleSearch::zero_of_factor(const Expr& factor) {
  if (is_call(factor, "Gamma") && factor.operands().size() == 1) return std::nullopt;
  const bool has_variable = syntax::contains(factor, variable());
  if (!has_variable && verifier::evaluate(factor).value_or(0) != 0.0L) return std::nullopt;
  if (cannot_vanish(factor, nonzero_)) return std::nullopt;
  if (has_variable) return "";
  try {
    const Case vanishing = where_zero(conditions_, factor);
    if (const auto point = find_point(statement_, vanishing, Values::symbolic, random_)) {
      return ", as at " + text_of(*point);
    }
  } catch (const Unsolvable&) {
    return "";
  }
  // Conditions such as `m > 0` and `!integer(m)` rule out a zero without naming it.
  return is_plainly_solvable(factor) ? std::nullopt : std::optional("");
}

std::optional<std::string> PoleSearch::zero_of(const Expr& value) {
  try {
    for (const Expr& factor : factors_of(at(solved_, value))) {
      if (std::optional<std::string> zero = zero_of_factor(factor)) return zero;
    }
  } catch (const syntax::Error&) {
    return ", as at " + text_of(solved_);
  }
  return std::nullopt;
}

void find_poles(const Statement& statement, std::vector<std::pair<Expr, std::string>>& poles) {
  for (const Case& conditions : cases_of(statement.valid)) {
    verifier::Random random(1);
    if (!find_point(statement, conditions, Values::symbolic, random)) continue;
    const Point solved = solve_equalities(statement, conditions).value();
    PoleSearch search(statement, conditions, solved);
    const auto look_at = [&](const Expr& subject, const Expr& value, const std::string& claim) {
      if (std::ranges::count(poles, subject, &std::pair<Expr, std::string>::first) > 0) return;
      if (const auto zero = search.zero_of(value)) poles.emplace_back(subject, claim + *zero);
    };
    for (const Expr& divisor : statement.divisors) {
      for (const Expr& factor : factors_of(divisor)) {
        look_at(factor, factor, "the denominator " + text_of(factor) + " from vanishing");
      }
    }
    for (const Expr& lower : statement.lower_parameters) {
      for (long pole = 0; pole < lower_poles_tried; ++pole) {
        look_at(lower, lower + syntax::number(pole),
                "the lower parameter " + text_of(lower) + " from being " + std::to_string(-pole));
      }
    }
  }
}

}  // namespace

void check_denominators(const integrator::Rule& rule, Findings& findings) {
  // The proof covers all roots at once, so only the signs are tried in turn.
  const std::vector<Choice> choices = statement_of(rule).choices;
  std::vector<Picks> signs{Picks(choices.size())};
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (!is_call(choices[i].subject, "SignOf")) continue;
    for (Picks picks : std::vector(signs)) {
      picks[i] = 1;
      signs.push_back(std::move(picks));
    }
  }
  std::vector<std::pair<Expr, std::string>> poles;
  for (const Picks& picks : signs) find_poles(statement_of(rule, picks), poles);
  for (const auto& pole : poles) findings.faults.push_back("`valid` does not keep " + pole.second);
}

}  // namespace primitiva::checker
