#include "verifier/tests/damage.h"

#include <primitiva/verify.h>

#include <cmath>
#include <map>
#include <optional>
#include <stdexcept>

#include "syntax/functions.h"
#include "syntax/rebuild.h"
#include "verifier/evaluation/ball_evaluator.h"
#include "verifier/graph/claim.h"
#include "verifier/random.h"

namespace primitiva::verifier::damage {
namespace {

using syntax::Expr;
using syntax::Kind;
using syntax::number;

std::vector<Expr> operands_of(const Expr& expr) {
  return {expr.operands().begin(), expr.operands().end()};
}

bool is_root(const Expr& expr) {
  return expr.kind() == Kind::power &&
         (expr.operands()[1].kind() != Kind::number || expr.operands()[1].value().get_den() != 1);
}

// u^p v^p to (u v)^p, u^p / v^p to (u / v)^p, and (u^q)^p to u^(p q).
std::optional<Expr> merge_roots(const Expr& expr) {
  if (is_root(expr) && expr.operands()[0].kind() == Kind::power) {
    const Expr& inner = expr.operands()[0];
    return syntax::power(inner.operands()[0], inner.operands()[1] * expr.operands()[1]);
  }
  std::vector<Expr> factors =
      expr.kind() == Kind::product ? operands_of(expr) : std::vector<Expr>{};
  for (Expr& first : factors) {
    for (Expr& second : factors) {
      if (&first == &second || !is_root(first) || !is_root(second)) {
        continue;
      }
      const Expr exponent = first.operands()[1];
      const Expr ratio = second.operands()[1] / exponent;
      if (ratio == number(1) || ratio == number(-1)) {
        first = syntax::power(first.operands()[0] * syntax::power(second.operands()[0], ratio),
                              exponent);
        second = number(1);
        return syntax::product(factors);
      }
    }
  }
  return std::nullopt;
}

// Empty if this kind of damage does not apply to the top of `expr`.
std::optional<Expr> damage_top(const Expr& expr, std::string_view kind, Random& random) {
  const Expr unit = number(random.coin() ? 1 : -1);
  if (kind == "coefficient" && expr.kind() == Kind::product) {
    const Expr& first = expr.operands()[0];
    return first.kind() == Kind::number
               ? expr + expr / first * unit / number(mpq_class(first.value().get_den()))
               : number(2) * expr;
  }
  if (kind == "exponent" && expr.kind() == Kind::power) {
    return syntax::power(expr.operands()[0], expr.operands()[1] + unit);
  }
  if (kind == "sign") {
    return -expr;
  }
  if (kind == "dropped term" && expr.kind() == Kind::sum) {
    std::vector<Expr> terms = operands_of(expr);
    terms[random.below(terms.size())] = number(0);
    return syntax::sum(terms);
  }
  if (kind == "error of 1e-9") {
    return expr * (number(1) + unit / number(1'000'000'000));
  }
  return kind == "merged roots" ? merge_roots(expr) : std::nullopt;
}

// Damages the subtree that is `position` steps into a walk of `expr`.
std::optional<Expr> damage_at(const Expr& expr, std::size_t& position, std::string_view kind,
                              Random& random) {
  if (position-- == 0) {
    return damage_top(expr, kind, random);
  }
  std::vector<Expr> operands = operands_of(expr);
  for (Expr& operand : operands) {
    if (const std::optional<Expr> damaged = damage_at(operand, position, kind, random)) {
      operand = *damaged;
      return syntax::rebuilt_with(expr, operands);
    }
  }
  return std::nullopt;
}

std::optional<Expr> damaged(const Expr& expr, std::string_view kind, Random& random) {
  for (int attempt = 0; attempt < 20; ++attempt) {
    std::size_t position = random.below(syntax::written_size(expr));
    try {
      if (std::optional<Expr> result = damage_at(expr, position, kind, random)) {
        return result;
      }
    } catch (const syntax::Error&) {
      continue;  // The damage made a denominator zero.
    }
  }
  return std::nullopt;
}

Expr filled(const Expr& formula, const std::map<std::string, Expr>& values) {
  if (formula.kind() == Kind::symbol && values.contains(formula.name())) {
    return values.at(formula.name());
  }
  std::vector<Expr> operands = operands_of(formula);
  for (Expr& operand : operands) {
    operand = filled(operand, values);
  }
  return syntax::rebuilt_with(formula, std::move(operands));
}

// Formulas in the answer w, the variable v, and a symbol s that is shifted or scaled by k. They
// equal w, or very nearly, until s is far from the origin.
constexpr auto far_faults = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"far sign", "w*Sqrt[(1+s/k)^2]/(1+s/k)"},
    {"far sign", "w*Sqrt[1+(v/(s+k))^2]*Sqrt[k^2]*(1+s/k)/Sqrt[v^2+(s+k)^2]"},
    {"far term", "w+v*Exp[s-Abs[k]]"},
    {"far term", "w+v*Exp[-(s+k)^2]"},
    {"far term", "w*Erf[s+k]*Sign[k]"},
    {"far period", "w*Sqrt[Exp[s/k]]*Exp[-s/(2*k)]"},
    {"far period", "w*Sqrt[1+Cos[s/k]]/(Sqrt[2]*Cos[s/(2*k)])"},
    {"far period", "w*k*ArcTanh[Tanh[s/k]]/s"},
    {"no value", "w+Log[1+Sqrt[(1+s/k)^2]/(1+s/k)]"},
    {"no value", "w+1/(1+Sign[1+s/k])"},
});

// Empty for the other kinds of damage.
std::optional<Expr> with_far_fault(const Reference& reference, std::string_view kind,
                                   Random& random) {
  std::vector<std::string_view> formulas;
  for (const auto& [name, formula] : far_faults) {
    if (name == kind) {
      formulas.push_back(formula);
    }
  }
  if (formulas.empty()) {
    return std::nullopt;
  }
  std::vector<std::string> symbols = syntax::symbol_names(reference.integrand);
  symbols.push_back(reference.variable.name());
  const Expr shifted = syntax::symbol(symbols[random.below(symbols.size())]);
  const long distance = std::lround(std::exp2(random.between(3, 10))) * (random.coin() ? 1 : -1);
  const std::map<std::string, Expr> values{{"w", reference.antiderivative},
                                           {"v", reference.variable},
                                           {"s", shifted},
                                           {"k", number(distance)}};
  return filled(syntax::parse(formulas[random.below(formulas.size())]), values);
}

Complex random_value(bool real, double spread, Random& random) {
  const double size = std::exp2(random.between(-spread, spread));
  return real ? Complex(random.coin() ? size : -size)
              : Complex(std::polar(size, random.between(0, 6.283)));
}

}  // namespace

bool differ_by_constant(const Expr& left, const Expr& right, const Expr& variable) {
  constexpr int points = 400;
  constexpr slong precision = 128;
  const Claim claim = make_claim(left, right, variable, Relation::equal);
  BallEvaluator evaluator(claim.graph, std::array{claim.expected, claim.actual},
                          SpecialValues::computed);
  Random random(3);
  int confirmed = 0;
  for (int i = 0; i < points; ++i) {
    Point point;
    for (std::size_t k = 0; k < claim.parameters.size(); ++k) {
      point.parameters.push_back(random_value(i % 4 != 0, 2, random));
    }
    point.x = random_value(i % 2 != 0, i % 3 == 0 ? 7 : 2, random);
    Ball change;
    for (int end = 0; end < 2; ++end, point.x *= 1 + 0x1p-30L) {
      evaluator.run(point, precision);
      acb_neg(change, change);
      acb_add(change, change, evaluator[claim.expected], precision);
      acb_sub(change, change, evaluator[claim.actual], precision);
    }
    if (acb_contains_zero(change) == 0) {
      return false;
    }
    confirmed += log2_radius(change) < -75 ? 1 : 0;
  }
  return confirmed >= points / 4;
}

Tally run(std::span<const Reference> references, std::size_t count, std::uint64_t seed) {
  Random random(seed);
  Tally tally;
  for (std::size_t done = 0, failures = 0; done < count;) {
    const std::size_t kind = done % kinds.size();
    if (references.empty() || ++failures > 10'000) {
      throw std::runtime_error("no reference can take the damage: " + std::string(kinds.at(kind)));
    }
    const Reference& reference = references[random.below(references.size())];
    const std::optional<Expr> far = with_far_fault(reference, kinds.at(kind), random);
    const std::optional<Expr> answer =
        far ? far : damaged(reference.antiderivative, kinds.at(kind), random);
    if (!answer || *answer == reference.antiderivative) {
      continue;
    }
    const Verdict verdict = verify(reference.integrand, *answer, reference.variable).verdict;
    if (verdict == Verdict::verified) {
      if (!far && differ_by_constant(*answer, reference.antiderivative, reference.variable)) {
        ++tally.harmless;
        continue;
      }
      tally.escapes.push_back(syntax::print(reference.integrand) + '\t' + syntax::print(*answer));
    }
    ++tally.verdicts.at(kind).at(static_cast<std::size_t>(verdict));
    ++done;
    failures = 0;
  }
  return tally;
}

}  // namespace primitiva::verifier::damage
