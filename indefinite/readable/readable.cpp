#include "indefinite/readable/readable.h"

#include <array>

#include "definite/algebra/factoring.h"
#include "definite/undecided.h"
#include "indefinite/readable/conjugates.h"
#include "indefinite/readable/logarithms.h"
#include "indefinite/readable/spreading.h"

namespace primitiva::indefinite {
namespace {

// Repeating a call for more terms than this reads worse than a bracket.
constexpr std::size_t most_terms_beside_call = 2;
// A higher power of a sum stands before a bracket, as a root does.
constexpr long highest_opened_power = 3;
// Factoring more leaves than this would take longer than the integral did.
constexpr std::size_t largest_factored = 200;

class Typesetter {
 public:
  Typesetter(const Expr& integrand, Expr x) : x_(std::move(x)) {
    for (const Expr& root : parts_where(integrand, is_radical)) {
      const Expr& radicand = root.operands()[0];
      if (is_worth_comparing(radicand)) typed_.try_emplace(factored(radicand), radicand);
    }
  }

  Expr whole(const Expr& antiderivative) {
    const std::vector<Expr> logarithms = written_size(antiderivative) > largest_factored
                                             ? std::vector<Expr>()
                                             : parts_where(antiderivative, [&](const Expr& part) {
                                                 return is_call(part, "Log") && contains(part, x_);
                                               });
    ExprMap<std::vector<Expr>> groups;
    for (const Expr& term : spread(antiderivative, x_)) {
      const auto [constant, varying] = split_constant(term, x_);
      for (const Expr& part :
           terms_of(in_usual_function(in_known_logarithms(varying, logarithms), x_))) {
        const Expr tidy = constant * inner(part);
        const Expr key = key_of(tidy);
        if (contains(tidy, x_)) groups[key].push_back(divided(tidy, key));
      }
    }
    std::vector<Expr> terms;
    for (const auto& [key, cofactors] : groups) {
      const Expr bracket = flattest(cofactors);
      if (is_number(key, 1) ||
          (!has_bracket_always(key) && terms_of(bracket).size() <= most_terms_beside_call)) {
        for (const Expr& term : terms_of(bracket)) terms.push_back(term * key);
      } else {
        terms.push_back(key * with_content_outside(bracket));
      }
    }
    return sum(std::move(terms));
  }

 private:
  [[nodiscard]] bool is_worth_comparing(const Expr& radicand) const {
    return radicand != x_ && contains(radicand, x_) && written_size(radicand) <= largest_factored;
  }

  /// A root or a high power of a sum, a denominator, an exponential or a sign.
  [[nodiscard]] bool has_bracket_always(const Expr& key) const {
    return std::ranges::any_of(factors_of(key), [&](const Expr& factor) {
      const auto [base, exponent] = as_power(factor);
      return contains(exponent, x_) || is_call(base, "Sign") ||
             (contains(base, x_) && base != x_ &&
              (base.kind() != Kind::call || !is_integer(exponent)) &&
              !(is_integer(exponent) && exponent.value() > 0 &&
                exponent.value() <= highest_opened_power));
    });
  }

  /// The factors that a term shares with the others of its group.
  [[nodiscard]] Expr key_of(const Expr& term) const {
    std::vector<Expr> heavy;
    std::vector<Expr> calls;
    for (const Expr& factor : factors_of(term)) {
      if (has_bracket_always(factor)) heavy.push_back(factor);
      if (contains(factor, x_) && as_power(factor).first.kind() == Kind::call)
        calls.push_back(factor);
    }
    return product(heavy.empty() ? calls : heavy);
  }

  /// With powers of sums multiplied out too, unless they stand alone or are much the shorter.
  [[nodiscard]] Expr flattest(const std::vector<Expr>& terms) const {
    Expr kept = gathered(terms, x_);
    if (kept.kind() != Kind::sum) return kept;
    std::vector<Expr> flat;
    for (const Expr& term : terms) {
      const auto [constant, varying] = split_constant(term, x_);
      for (const Expr& part : terms_of(expanded(varying))) flat.push_back(constant * part);
    }
    if (flat.size() == terms.size()) return kept;
    const Expr opened = gathered(flat, x_);
    return 2 * written_size(opened) <= 3 * written_size(kept) ? opened : kept;
  }

  /// Flattens the sums inside calls, roots and denominators.
  Expr inner(const Expr& expr) {
    if (!contains(expr, x_) || is_call(expr, "Function")) return expr;
    if (const auto known = known_.find(expr); known != known_.end()) return known->second;
    Expr result = map_operands(expr, [&](const Expr& part) { return inner(part); });
    if (result.kind() == Kind::sum) {
      result = attempt([&] { return gathered(spread(result, x_), x_); }).value_or(result);
    } else if (is_radical(result)) {
      result = power(as_typed(result.operands()[0]), result.operands()[1]);
    } else if (result.kind() == Kind::call) {
      result = map_operands(result, without_leading_minus);
    }
    return known_[expr] = result;
  }

  Expr as_typed(const Expr& radicand) {
    const auto typed =
        is_worth_comparing(radicand) ? typed_.find(factored(radicand)) : typed_.end();
    return typed == typed_.end() ? without_leading_minus(radicand) : typed->second;
  }

  /// -x*(x - 2) is x*(2 - x).
  static Expr without_leading_minus(const Expr& expr) {
    if (expr.kind() != Kind::product || !looks_negative(expr)) return expr;
    for (const Expr& factor : expr.operands()) {
      const auto [base, exponent] = as_power(factor);
      if (base.kind() == Kind::sum && is_number(square(exponent), 1) &&
          std::ranges::any_of(base.operands(), looks_negative)) {
        return -expr / factor * power(map_operands(base, std::negate()), exponent);
      }
    }
    return expr;
  }

  Expr x_;
  /// The radicands of the integrand, by their factored form.
  ExprMap<Expr> typed_;
  ExprMap<Expr> known_;
};

bool has_parameter(const Expr& expr, const Expr& x) {
  return std::ranges::any_of(free_symbols(expr),
                             [&](const std::string& name) { return name != x.name(); });
}

}  // namespace

Expr readable(const Expr& antiderivative, const Expr& integrand, const Expr& x) {
  return attempt([&] {
           const Expr flat = Typesetter(integrand, x).whole(antiderivative);
           const bool may_cancel = written_size(flat) <= largest_factored &&
                                   function_class(flat) > syntax::FunctionClass::rational;
           return smallest({flat, may_cancel ? with_root_below(flat, x).value_or(flat) : flat});
         })
      .value_or(antiderivative);
}

Expr with_polynomials_expanded(const Expr& integrand, const Expr& x) {
  std::vector<Expr> terms = terms_of(integrand);
  for (Expr& term : terms) {
    const Expr varying = split_constant(term, x).second;
    const auto found =
        function_class(varying) == syntax::FunctionClass::rational && has_parameter(varying, x)
            ? coefficients(term, x)
            : std::nullopt;
    if (found) term = gathered(terms_of(expanded(term)), x);
  }
  return sum(std::move(terms));
}

bool is_entire_in_parameters(const Expr& expr, const Expr& x) {
  constexpr std::array entire{"Sin", "Cos", "Sinh", "Cosh", "Erf", "Erfi", "Erfc", "SinIntegral"};
  if (!has_parameter(expr, x)) return true;
  const auto [base, exponent] = as_power(expr);
  const bool is_entire = expr.kind() == Kind::call
                             ? std::ranges::count(entire, expr.name()) > 0
                             : is_closed(base) || (is_integer(exponent) && exponent.value() > 0);
  return is_entire && std::ranges::all_of(expr.operands(), [&](const Expr& part) {
           return is_entire_in_parameters(part, x);
         });
}

}  // namespace primitiva::indefinite
