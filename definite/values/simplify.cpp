#include "definite/values/simplify.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "definite/algebra/factoring.h"
#include "definite/undecided.h"

namespace primitiva::definite {
namespace {

constexpr unsigned long max_trial_divisor = 1000;
// Recurrences step through the integers up to this.
constexpr long max_ratio = 60;
// Inverse circular functions are recognised at multiples of Pi over this.
constexpr long angle_steps = 120;

/// Small primes, and what is left, with their exponents.
std::vector<std::pair<Expr, Expr>> prime_powers(const mpq_class& positive) {
  std::vector<std::pair<Expr, Expr>> found;
  for (const long side : {1, -1}) {
    mpz_class rest = side > 0 ? positive.get_num() : positive.get_den();
    for (unsigned long divisor = 2; divisor <= max_trial_divisor && rest > 1; ++divisor) {
      long count = 0;
      for (; mpz_divisible_ui_p(rest.get_mpz_t(), divisor) != 0; ++count) rest /= divisor;
      if (count > 0) found.emplace_back(number(static_cast<long>(divisor)), number(side * count));
    }
    if (rest > 1) found.emplace_back(number(rest), number(side));
  }
  return found;
}

bool is_quadratic_surd(const Expr& factor) {
  const auto [base, exponent] = as_power(factor);
  return factor == imaginary_unit() || (base.kind() == Kind::number && is_number(exponent, 1, 2));
}

/// The square root of a + b*Sqrt[c] as a sum of two, where a^2 - b^2*c is a square.
std::optional<Expr> denested(const Expr& radicand) {
  const std::vector<Expr> terms = terms_of(radicand);
  if (terms.size() != 2 || terms[0].kind() != Kind::number || terms[0].value() < 0)
    return std::nullopt;
  const auto [multiple, surd] = split_number(terms[1]);
  if (!is_quadratic_surd(surd) || surd == imaginary_unit()) return std::nullopt;
  const Expr gap = square_root(square(terms[0]) - square(terms[1]));
  if (gap.kind() != Kind::number) return std::nullopt;
  return square_root((terms[0] + gap) / number(2)) +
         number(sgn(multiple)) * square_root((terms[0] - gap) / number(2));
}

bool is_inverse_circular(const Expr& expr) {
  return (is_call(expr, "ArcSin") || is_call(expr, "ArcCos") || is_call(expr, "ArcTan")) &&
         expr.operands().size() == 1;
}

bool has_logarithm_as_term(const Expr& expr) {
  return std::ranges::any_of(terms_of(expr), [](const Expr& term) {
    const Expr rest = split_number(term).second;
    return is_call(rest, "Log") || is_call(rest, "ArcSinh") || is_call(rest, "ArcCosh");
  });
}

class Simplifier {
 public:
  explicit Simplifier(Region& region) : region_(region) {}

  Expr operator()(const Expr& expr) {
    if (expr.operands().empty() || is_call(expr, "Root") || is_call(expr, "RootSum")) return expr;
    if (const auto known = known_.find(expr); known != known_.end()) return known->second;
    region_.time_left();
    // Written out, such an amplitude could fall on either side of a cut.
    if (expr.name().starts_with("Elliptic") &&
        std::ranges::any_of(expr.operands(), [&](const Expr& operand) {
          return is_inverse_circular(operand) && !region_.is_real(operand);
        })) {
      return expr;
    }
    Expr result = map_operands(expr, [&](const Expr& operand) { return (*this)(operand); });
    if (result.kind() == Kind::power) {
      result = of_power(result.operands()[0], result.operands()[1]);
    } else if (result.kind() == Kind::call) {
      result = of_call(map_operands(result, [&](const Expr& operand) { return tidy(operand); }));
    } else if (result.kind() == Kind::product) {
      result = map_operands(result, reduced_radical);
    }
    return known_[expr] = result;
  }

 private:
  /// 2^(3/2) is 2*Sqrt[2], and 2^(-1/2) is Sqrt[2]/2.
  static Expr reduced_radical(const Expr& expr) {
    const auto [base, exponent] = as_power(expr);
    if (base.kind() != Kind::number || exponent.kind() != Kind::number || is_integer(exponent)) {
      return expr;
    }
    const Expr whole = number(floor_of(exponent.value()));
    return power(base, whole) * power(base, exponent - whole);
  }

  /// Multiplied out, unless that makes it much larger.
  static Expr tidy(const Expr& expr) {
    const Expr flat = map_terms(expanded(expr));
    return written_size(flat) <= 2 * written_size(expr) ? flat : expr;
  }

  static Expr map_terms(const Expr& expr) {
    if (expr.kind() == Kind::sum) return map_operands(expr, map_terms);
    return expr.kind() == Kind::product ? map_operands(expr, reduced_radical)
                                        : reduced_radical(expr);
  }

  /// 1 or -1, or 0 if it is not a real number of one sign.
  int side_of(const Expr& expr) {
    const Signs known = region_.known_signs(expr);
    if (known == sign::positive || known == sign::negative) return known == sign::positive ? 1 : -1;
    return region_.is_real(expr) ? region_.sign_of(expr) : 0;
  }

  /// Powers of positive bases, and the factor that is left.
  std::pair<std::vector<std::pair<Expr, Expr>>, Expr> positive_factors(const Expr& expr) {
    const bool is_rational = function_class(expr) == syntax::FunctionClass::rational;
    const Expr whole = is_rational && !is_closed(expr) ? factored(expr) : expr;
    std::vector<std::pair<Expr, Expr>> powers;
    Expr rest = number(1);
    for (const Expr& factor : factors_of(whole)) {
      const auto [base, exponent] = as_power(factor);
      const int side = within(region_.known_signs(exponent), sign::real) ? side_of(base) : 0;
      if (side == 0 || (side < 0 && !is_integer(exponent))) {
        rest = rest * factor;
        continue;
      }
      rest = rest * power(number(side), exponent);
      const Expr size = side > 0 ? base : expanded(-base);
      if (size.kind() != Kind::number) {
        powers.emplace_back(size, exponent);
        continue;
      }
      for (const auto& [prime, count] : prime_powers(size.value())) {
        powers.emplace_back(prime, count * exponent);
      }
    }
    return {powers, rest};
  }

  /// The modulus squared and the argument of a number that is not real, if they can be written.
  std::optional<std::pair<Expr, Expr>> polar(const Expr& expr) {
    if (is_number(expr, -1)) return std::pair(number(1), pi());
    if (!region_.value(expr) || region_.is_real(expr)) return std::nullopt;
    const auto [real, imaginary] = region_.parts(expr);
    if (has_parts(real) || has_parts(imaginary)) return std::nullopt;
    const Expr up = number(region_.sign_of(imaginary));
    const int right = region_.sign_of(real);
    const Expr angle = right == 0
                           ? up * pi() / number(2)
                           : call("ArcTan", {imaginary / real}) + (right < 0 ? up * pi() : Expr());
    return std::pair((*this)(expanded(square(real) + square(imaginary))), (*this)(angle));
  }

  static bool has_parts(const Expr& expr) {
    return is_call(expr, "Re") || is_call(expr, "Im") || expr == imaginary_unit() ||
           std::ranges::any_of(expr.operands(), has_parts);
  }

  Expr turn(const Expr& angle) {
    return (*this)(call("Cos", {angle}) + imaginary_unit() * call("Sin", {angle}));
  }

  Expr of_power(const Expr& base, const Expr& exponent) {
    if (base == euler()) return of_exponential(expanded(exponent));
    if (is_integer(exponent)) {
      return exponent.value() < 0 ? power(reciprocal(base), -exponent) : power(base, exponent);
    }
    if (region_.is_zero(base)) return side_of(exponent) > 0 ? Expr() : power(Expr(), number(-1));
    if (region_.is_whole(exponent)) {
      return is_number(base, -1) ? alternating(exponent) : power(base, tidy(exponent));
    }
    if (const auto root = denested(tidy(base)); root && is_integer(number(2) * exponent)) {
      return (*this)(power(*root, number(2) * exponent));
    }
    const auto [powers, rest] = positive_factors(tidy(base));
    Expr result = number(1);
    for (const auto& [size, count] : powers) {
      result = result * reduced_radical(power(size, tidy(count * exponent)));
    }
    if (const auto form = polar(rest)) {
      return result * (*this)(power(form->first, exponent / number(2))) *
             turn(form->second * exponent);
    }
    return result * power(rest, tidy(exponent));
  }

  /// (-1)^n for a whole n.
  static Expr alternating(const Expr& count) {
    Expr result = number(1);
    for (const Expr& term : terms_of(expanded(count))) {
      const auto [multiple, rest] = split_number(term);
      if (multiple.get_num() % 2 != 0) result = result * power(number(-1), rest);
    }
    return result;
  }

  /// Clears a surd or I from a denominator.
  Expr reciprocal(const Expr& base) {
    const Expr flat = tidy(base);
    for (const Expr& term : terms_of(flat)) {
      if (flat.kind() != Kind::sum || flat.operands().size() > 4) break;
      for (const Expr& surd : factors_of(term)) {
        if (!is_quadratic_surd(surd) || (surd != imaginary_unit() && !is_closed(flat))) continue;
        const Expr conjugate = substitute(flat, surd, -surd);
        const Expr norm = map_terms(expanded(flat * conjugate));
        if (contains(norm, surd) || !region_.value(norm) || region_.is_zero(norm)) continue;
        if (surd != imaginary_unit() && terms_of(norm).size() >= flat.operands().size()) continue;
        return conjugate * reciprocal(norm);
      }
    }
    return power(flat.kind() == Kind::sum && !is_closed(flat) ? base : flat, number(-1));
  }

  Expr of_exponential(const Expr& exponent) {
    Expr outside = number(1);
    Expr inside;
    Expr angle;
    for (const Expr& term : terms_of(exponent)) {
      const std::vector<Expr> factors = factors_of(term);
      const auto is_log = [](const Expr& factor) { return is_call(factor, "Log"); };
      if (std::ranges::count(factors, imaginary_unit()) > 0 &&
          region_.is_real(term / imaginary_unit())) {
        angle = angle + term / imaginary_unit();
      } else if (std::ranges::count_if(factors, is_log) == 1) {
        const Expr& log = *std::ranges::find_if(factors, is_log);
        outside = outside * (*this)(power(log.operands()[0], term / log));
      } else {
        inside = inside + term;
      }
    }
    return outside * power(euler(), inside) * (is_number(angle, 0) ? number(1) : turn(angle));
  }

  Expr of_logarithm(const Expr& argument) {
    const auto [powers, rest] = positive_factors(argument);
    Expr result;
    for (const auto& [size, count] : powers) {
      if (region_.is_zero(size - number(1))) continue;
      result = result + (size == euler() ? count : count * logarithm(size));
    }
    if (is_number(rest, 1)) return result;
    if (const auto form = polar(rest)) {
      return result + of_logarithm(form->first) / number(2) + imaginary_unit() * form->second;
    }
    return result + logarithm(rest);
  }

  /// Takes whole and half turns out of the angle.
  Expr of_circular(const Expr& expr) {
    const bool is_sine = is_call(expr, "Sin");
    const Expr& angle = expr.operands()[0];
    const auto of = [&](bool sine, const Expr& other) {
      return (*this)(call(sine ? "Sin" : "Cos", {expanded(other)}));
    };
    for (const Expr& term : terms_of(angle)) {
      const Expr turns = term / pi();
      if (region_.is_whole(turns)) {
        return (*this)(power(number(-1), turns)) * of(is_sine, angle - term);
      }
      if (turns.kind() != Kind::number) continue;
      const bool is_quarter = turns.value() >= mpq_class(1, 2);
      if (is_quarter || (turns.value() < 0 && is_integer(number(2) * turns))) {
        const Expr whole = number(floor_of(turns.value()));
        if (!is_number(whole, 0)) {
          return power(number(-1), whole) * of(is_sine, angle - whole * pi());
        }
        return number(is_sine ? 1 : -1) * of(!is_sine, angle - pi() / number(2));
      }
    }
    if (looks_negative(angle)) return number(is_sine ? -1 : 1) * of(is_sine, -angle);
    const auto [count, inverse] = split_number(angle);
    if (!is_inverse_circular(inverse) || count.get_den() != 1 || count > max_ratio / 10) {
      return by_table(expr);
    }
    if (count > 1) {
      const Expr rest = angle - inverse;
      return expanded(of(is_sine, rest) * of(false, inverse) +
                      number(is_sine ? 1 : -1) * of(!is_sine, rest) * of(true, inverse));
    }
    const Expr& z = inverse.operands()[0];
    if (is_call(inverse, "ArcTan")) {
      return (*this)((is_sine ? z : number(1)) / square_root(number(1) + square(z)));
    }
    return is_call(inverse, "ArcSin") == is_sine ? z : (*this)(square_root(number(1) - square(z)));
  }

  /// A sine, a cosine or a hyperbolic one of a + I*b, by the addition formulas.
  std::optional<Expr> of_complex_angle(const Expr& expr) {
    const bool is_hyperbolic = is_call(expr, "Sinh") || is_call(expr, "Cosh");
    if (!is_hyperbolic && !is_call(expr, "Sin") && !is_call(expr, "Cos")) return std::nullopt;
    Expr real;
    Expr imaginary;
    for (const Expr& term : terms_of(expr.operands()[0])) {
      const bool has_unit = contains(term, imaginary_unit());
      if (!region_.is_real(has_unit ? term / imaginary_unit() : term)) return std::nullopt;
      (has_unit ? imaginary : real) = (has_unit ? imaginary : real) + term;
    }
    if (is_number(real, 0) || is_number(imaginary, 0)) return std::nullopt;
    const auto sine = [&](const Expr& u) { return call(is_hyperbolic ? "Sinh" : "Sin", {u}); };
    const auto cosine = [&](const Expr& u) { return call(is_hyperbolic ? "Cosh" : "Cos", {u}); };
    if (expr.name().starts_with("Sin")) {
      return sine(real) * cosine(imaginary) + cosine(real) * sine(imaginary);
    }
    return cosine(real) * cosine(imaginary) +
           number(is_hyperbolic ? 1 : -1) * sine(real) * sine(imaginary);
  }

  Expr of_call(const Expr& expr) {
    if (contains(expr, imaginary_unit())) {
      if (const std::optional<Expr> split = of_complex_angle(expr)) return (*this)(*split);
    }
    if (is_call(expr, "Log")) return of_logarithm(expr.operands()[0]);
    if (is_call(expr, "Sin") || is_call(expr, "Cos")) return of_circular(expr);
    if ((is_call(expr, "Sinh") || is_call(expr, "Cosh")) &&
        has_logarithm_as_term(expr.operands()[0])) {
      const Expr& argument = expr.operands()[0];
      if (is_call(argument, "ArcSinh") && is_call(expr, "Sinh")) return argument.operands()[0];
      if (is_call(argument, "ArcCosh") && is_call(expr, "Cosh")) return argument.operands()[0];
      return (*this)(in_exponentials(expr));
    }
    if (is_inverse_circular(expr) && is_closed(expr) && region_.is_real(expr)) {
      const long double steps = region_.value(expr)->real() / std::numbers::pi * angle_steps;
      const Expr angle = fraction(std::lround(steps), angle_steps) * pi();
      if (std::abs(steps - std::round(steps)) < 1e-9 && region_.is_zero(expr - angle)) return angle;
    }
    const Expr basic = in_basic_functions(expr);
    return basic != expr ? (*this)(basic) : by_table(expr);
  }

  Expr by_table(const Expr& expr) {
    const auto test = [&](const Expr& condition) { return is_proved(condition, region_); };
    for (const Formula& formula : special_values()) {
      if (!has_head_of(formula, expr)) continue;
      const Bindings bindings = arguments_of(formula.form, expr);
      if (holds(formula.condition, bindings, test)) {
        return (*this)(expanded_arguments(instantiated(formula.result, bindings)));
      }
    }
    return expr;
  }

  /// A minus sign that a formula takes out of a sum must not come back.
  static Expr expanded_arguments(const Expr& expr) {
    return map_operands(expr, expr.kind() == Kind::call ? expanded : expanded_arguments);
  }

  Region& region_;
  ExprMap<Expr> known_;
};

}  // namespace

const std::vector<Formula>& special_values() {
  static const std::vector<Formula> table = read_table(
#include "special_values.table.inc"
  );
  return table;
}

bool is_proved(const Expr& condition, Region& region) {
  if (const auto relation = read_relation(condition)) {
    return within(region.known_signs(relation->difference), relation->signs);
  }
  const Expr& subject = condition.operands()[0];
  if (is_call(condition, "Minus"))
    return looks_negative(subject) && looks_negative(expanded(subject));
  if (is_call(condition, "Closed")) return is_closed(subject);
  if (is_call(condition, "Whole")) return region.is_whole(expanded(subject));
  if (is_call(condition, "Ratio")) {
    return subject.kind() == Kind::number && abs(subject.value()) <= max_ratio;
  }
  return is_call(condition, "Imaginary") && contains(subject, imaginary_unit()) &&
         !contains(expanded(subject / imaginary_unit()), imaginary_unit());
}

Expr simplified(const Expr& expr, Region& region) { return Simplifier(region)(expr); }

}  // namespace primitiva::definite
