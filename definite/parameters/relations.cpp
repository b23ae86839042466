#include "definite/parameters/relations.h"

#include <algorithm>
#include <array>
#include <bit>

#include "definite/algebra/factoring.h"
#include "definite/numerics/curve.h"

namespace primitiva::definite {
namespace {

// The number of facts that one proof may chain, and of cases that it may nest.
constexpr int proof_depth = 2;
constexpr int case_depth = 5;

constexpr std::array<std::pair<std::string_view, Signs>, 6> comparisons{
    {{"Less", sign::negative},
     {"LessEqual", sign::negative | sign::zero},
     {"Equal", sign::zero},
     {"Unequal", sign::nonzero},
     {"GreaterEqual", sign::positive | sign::zero},
     {"Greater", sign::positive}}};

Signs signs_of_sum(Signs left, Signs right) {
  if (((left | right) & sign::not_real) != 0) return sign::any;
  if (left == sign::zero || right == sign::zero) return left == sign::zero ? right : left;
  const Signs strict = (left | right) & sign::nonzero;
  return strict == sign::nonzero ? sign::real : strict | (left & right & sign::zero);
}

Signs signs_of_product(Signs left, Signs right) {
  Signs signs = (left | right) & sign::zero;
  if (((left | right) & sign::not_real) != 0) return signs | sign::nonzero | sign::not_real;
  if ((left & sign::positive) != 0) signs |= right;
  if ((left & sign::negative) != 0) signs |= opposite(right);
  return signs;
}

bool has_square_root(const Expr& term) {
  return !is_closed(term) && std::ranges::any_of(factors_of(term), [](const Expr& factor) {
    const Expr exponent = as_power(factor).second;
    return exponent.kind() == Kind::number && exponent.value().get_den() == 2;
  });
}

/// How far a parameter is beyond a bound. It is positive.
const Expr& margin() {
  static const Expr name = symbol("$margin");
  return name;
}

class Prover {
 public:
  explicit Prover(const Relations& relations) : relations_(relations) {}

  Signs signs(const Expr& expr, int depth) {
    if (is_closed(expr)) return sign_of_constant(expr);
    const auto known = known_[depth].find(expr);
    if (known != known_[depth].end()) return known->second;
    Signs found = by_structure(expr, depth);
    for (const Relation& relation : relations_) {
      if (std::has_single_bit(found)) break;
      found &= by_relation(expr, relation, depth);
    }
    if (!std::has_single_bit(found) && depth > 0 && expr.kind() == Kind::sum) {
      if (const Expr factors = factored(expr); factors.kind() != Kind::sum) {
        found &= signs(factors, depth - 1);
      }
      found &= by_squaring(expr, depth - 1) & by_amplitude(expr, depth);
      if (!std::has_single_bit(found)) found &= by_shifting(expr, depth - 1);
    }
    return known_[depth][expr] = found;
  }

 private:
  Signs by_structure(const Expr& expr, int depth) {
    if (expr.kind() == Kind::symbol) {
      return expr == positive_variable() || expr == margin() ? sign::positive : sign::real;
    }
    if (expr.kind() == Kind::power) return of_power(expr, depth);
    if (expr.kind() == Kind::call) return of_call(expr, depth);
    Signs found = signs(expr.operands()[0], depth);
    for (const Expr& operand : expr.operands().subspan(1)) {
      const auto combine = expr.kind() == Kind::sum ? signs_of_sum : signs_of_product;
      found = combine(found, signs(operand, depth));
    }
    return found;
  }

  Signs of_power(const Expr& expr, int depth) {
    const auto [base, exponent] = as_power(expr);
    const Signs of_base = signs(base, depth);
    if (is_integer(exponent) && within(of_base, sign::real)) {
      const bool is_even = exponent.value().get_num() % 2 == 0;
      return is_even ? sign::positive | (of_base & sign::zero) : of_base;
    }
    if (within(of_base, sign::positive | sign::zero) &&
        within(signs(exponent, depth), sign::real)) {
      return of_base | sign::positive;
    }
    return (of_base & sign::zero) | sign::nonzero | sign::not_real;
  }

  Signs of_call(const Expr& expr, int depth) {
    if (expr.operands().size() != 1) return sign::any;
    const std::string& name = expr.name();
    const Expr& argument = expr.operands()[0];
    const Signs inner = signs(argument, depth);
    if (!within(inner, sign::real)) return sign::any;
    if (name == "Abs") return sign::positive | (inner & sign::zero);
    if (name == "Cosh") return sign::positive;
    if (name == "Sin" && inner == sign::positive &&
        signs(expanded(argument / pi() - number(1)), depth) == sign::negative) {
      return sign::positive;
    }
    if (name == "Sin" || name == "Cos") return sign::real;
    for (const std::string_view odd : {"Sinh", "Tanh", "ArcTan", "ArcSinh", "Erf", "Sign"}) {
      if (name == odd) return inner;
    }
    if (inner != sign::positive) return sign::any;
    if (name == "Log") return signs(expanded(argument - number(1)), depth);
    return name == "Gamma" ? sign::positive : sign::any;
  }

  /// Subtracts the multiple of the relation that cancels a term.
  Signs by_relation(const Expr& expr, const Relation& relation, int depth) {
    Signs found = sign::any;
    for (const Expr& term : terms_of(expr)) {
      for (const Expr& known : terms_of(relation.difference)) {
        if (is_closed(known) || split_number(term).second != split_number(known).second) continue;
        const Expr multiple = term / known;
        const Expr rest = expanded(expr - multiple * relation.difference);
        if (depth == 0 && !is_closed(rest)) continue;
        found &= signs_of_sum(signs_of_product(sign_of_constant(multiple), relation.signs),
                              signs(rest, depth - 1));
      }
    }
    return found;
  }

  /// Where a > b, a polynomial in a is one in b and a positive margin: a^2 - b^2 is 2*b*m + m^2.
  Signs by_shifting(const Expr& expr, int depth) {
    Signs found = sign::any;
    if (contains(expr, margin())) return found;
    for (const Relation& relation : relations_) {
      if (relation.signs != sign::positive && relation.signs != sign::negative) continue;
      if (relation.difference.kind() != Kind::sum) continue;
      for (const std::string& name : free_symbols(relation.difference)) {
        if (!contains(expr, symbol(name))) continue;
        const auto line = coefficients(relation.difference, symbol(name));
        if (!line || line->size() != 2 || (*line)[1].kind() != Kind::number) continue;
        const auto polynomial = coefficients(expr, symbol(name));
        if (!polynomial || polynomial->size() < 3) continue;
        const Expr side = number(relation.signs == sign::positive ? 1 : -1);
        const Expr shifted = (side * margin() - (*line)[0]) / (*line)[1];
        found &= signs(expanded(substitute(expr, symbol(name), shifted)), depth);
      }
    }
    return found;
  }

  /// A sum that is linear in a sine or cosine lies between its values at 1 and -1.
  Signs by_amplitude(const Expr& expr, int depth) {
    for (const Expr& term : expr.operands()) {
      for (const Expr& wave : factors_of(term)) {
        if (!is_call(wave, "Sin") && !is_call(wave, "Cos")) continue;
        const Expr rest = expr - term;
        if (is_closed(wave) || !within(signs(wave, 0), sign::real)) continue;
        const Signs ends = signs(expanded(rest + term / wave), depth - 1) |
                           signs(expanded(rest - term / wave), depth - 1);
        return (ends & sign::not_real) != 0 || within(sign::nonzero, ends) ? sign::any : ends;
      }
    }
    return sign::any;
  }

  /// Of two terms with opposite signs, the one with the larger square decides.
  Signs by_squaring(const Expr& expr, int depth) {
    const auto radical = std::ranges::find_if(expr.operands(), has_square_root);
    if (radical == expr.operands().end()) return sign::any;
    const Expr rest = expr - *radical;
    const Signs of_radical = signs(*radical, depth);
    if (!within(of_radical, sign::real)) return sign::any;
    const Signs excess = signs(expanded(square(*radical) - square(rest)), depth);
    const Signs of_rest = signs(rest, depth);
    if (!within(of_rest, sign::real)) return sign::any;
    if (excess == sign::positive) return of_radical & sign::nonzero;
    if (within(excess, sign::positive | sign::zero)) return of_radical | sign::zero;
    return excess == sign::negative ? of_rest & sign::nonzero : sign::any;
  }

  const Relations& relations_;
  std::array<ExprMap<Signs>, proof_depth + 1> known_;
};

bool covers_within(const std::vector<Relations>& regions, const Relations& premises, int depth) {
  std::optional<Relation> open;
  for (const Relations& region : regions) {
    std::optional<Relation> unproved;
    bool excluded = false;
    for (const Relation& relation : region) {
      const Signs possible = possible_signs(relation.difference, premises);
      excluded = excluded || (possible & relation.signs) == 0;
      if (!unproved && !within(possible, relation.signs))
        unproved = {relation.difference, possible};
    }
    if (!unproved) return true;
    if (!excluded && !open) open = unproved;
  }
  if (!open || depth == 0 || !within(open->signs, sign::real)) return false;
  return std::ranges::all_of(
      std::array{sign::negative, sign::zero, sign::positive}, [&](Signs one) {
        Relations narrower = premises;
        narrower.push_back({open->difference, one});
        return (open->signs & one) == 0 || covers_within(regions, narrower, depth - 1);
      });
}

bool assume_membership(const Expr& members, const Expr& set, Facts& facts) {
  if (is_call(members, "List")) {
    return std::ranges::all_of(members.operands(),
                               [&](const Expr& one) { return assume_membership(one, set, facts); });
  }
  if (members.kind() != Kind::symbol || is_closed(members)) return false;
  if (set == symbol("Integers")) facts.integers.insert(members.name());
  facts.relations.push_back({members, sign::real});
  return set == symbol("Integers") || set == symbol("Reals");
}

}  // namespace

Signs opposite(Signs signs) {
  const bool is_one_sided = std::has_single_bit(signs & sign::nonzero);
  return is_one_sided ? signs ^ sign::nonzero : signs;
}

std::optional<Relation> read_relation(const Expr& condition) {
  for (const auto& [name, signs] : comparisons) {
    if (is_call(condition, name) && condition.operands().size() == 2) {
      return Relation{expanded(condition.operands()[0] - condition.operands()[1]), signs};
    }
  }
  return std::nullopt;
}

Expr written(const Relation& relation) {
  const bool flips = looks_negative(relation.difference);
  Expr left;
  Expr right;
  for (const Expr& term : terms_of(expanded(flips ? -relation.difference : relation.difference))) {
    Expr& side = is_closed(term) || looks_negative(term) ? right : left;
    side = &side == &right ? side - term : side + term;
  }
  if (is_number(left, 0)) left = -std::exchange(right, Expr());
  if (const Expr scale = number(abs(split_number(left).first));
      is_closed(right) && scale != Expr()) {
    left = left / scale;
    right = right / scale;
  }
  const Signs signs = flips ? opposite(relation.signs) : relation.signs;
  for (const auto& [name, meaning] : comparisons) {
    if (meaning == signs) return call(name, {left, right});
  }
  return call("Element", {relation.difference, symbol("Reals")});
}

std::optional<std::pair<std::string, Expr>> boundary_of(const Relation& relation) {
  for (const std::string& name : free_symbols(relation.difference)) {
    const auto line = coefficients(relation.difference, symbol(name));
    if (line && line->size() == 2 && is_closed((*line)[1])) {
      return std::pair(name, expanded(-(*line)[0] / (*line)[1]));
    }
  }
  return std::nullopt;
}

void assume(const Expr& assumption, Facts& facts) {
  const std::span<const Expr> parts = assumption.operands();
  if (is_call(assumption, "And") || is_call(assumption, "List")) {
    for (const Expr& part : parts) assume(part, facts);
  } else if (const auto relation = read_relation(assumption)) {
    if (!is_infinite(assumption)) facts.relations.push_back(*relation);
  } else if (!is_call(assumption, "Element") || parts.size() != 2 ||
             !assume_membership(parts[0], parts[1], facts)) {
    throw syntax::Error("cannot read the assumption '" + print(assumption) +
                        "'; write a comparison, Element[a, Reals] or Element[n, Integers]");
  }
}

const Expr& positive_variable() {
  static const Expr variable = symbol("$u");
  return variable;
}

Signs sign_of_constant(const Expr& closed) {
  const auto of = [](auto value) {
    return value == 0 ? sign::zero : value < 0 ? sign::negative : sign::positive;
  };
  if (closed.kind() == Kind::number) return of(sgn(closed.value()));
  if (closed == euler() || closed == pi()) return sign::positive;
  const auto value = approximate(closed);
  if (!value) return sign::any;
  return value->imag() != 0 ? sign::not_real : of(value->real());
}

Signs possible_signs(const Expr& expr, const Relations& relations) {
  return Prover(relations).signs(expr, proof_depth);
}

bool implies(const Relations& premises, const Relation& conclusion) {
  const Signs allowed = conclusion.signs | (conclusion.signs == sign::nonzero ? sign::not_real : 0);
  return within(possible_signs(conclusion.difference, premises), allowed);
}

bool covers(const std::vector<Relations>& regions, const Relations& premises) {
  return covers_within(regions, premises, case_depth);
}

Relations pruned(Relations conditions, const Relations& facts) {
  // The most complicated ones get the first chance to go.
  std::ranges::stable_sort(conditions, {},
                           [](const Relation& one) { return written_size(one.difference); });
  for (std::size_t i = conditions.size(); i-- > 0;) {
    Relations others = conditions;
    others.erase(others.begin() + static_cast<long>(i));
    Relations premises = facts;
    premises.insert(premises.end(), others.begin(), others.end());
    if (implies(premises, conditions[i])) conditions = others;
  }
  return conditions;
}

}  // namespace primitiva::definite
