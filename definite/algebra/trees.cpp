#include "definite/algebra/trees.h"

#include <algorithm>

#include "definite/undecided.h"
#include "syntax/functions.h"
#include "verifier/functions/functions.h"

namespace primitiva::definite {
namespace {

// Beyond these, multiplying out costs more than it can simplify.
constexpr std::size_t max_expanded_terms = 256;
constexpr long max_expanded_power = 12;
constexpr long max_degree = 64;

bool is_constant_symbol(const std::string& name) {
  return syntax::is_constant_name(name) || name == "EulerGamma" || name == "Catalan" ||
         name == "GoldenRatio" || name == "Degree" || name == "Infinity" || name == "True" ||
         name == "False";
}

bool is_small_power_of_sum(const Expr& expr) {
  const auto [base, exponent] = as_power(expr);
  return base.kind() == Kind::sum && is_integer(exponent) && exponent.value() > 0 &&
         exponent.value() <= max_expanded_power;
}

Expr distributed(const Expr& left, const Expr& right) {
  if (left.kind() != Kind::sum && right.kind() != Kind::sum) return left * right;
  const std::vector<Expr> lefts = terms_of(left);
  const std::vector<Expr> rights = terms_of(right);
  if (lefts.size() * rights.size() > max_expanded_terms) return left * right;
  std::vector<Expr> terms;
  for (const Expr& first : lefts) {
    for (const Expr& second : rights) {
      const Expr term = first * second;
      // Two radicals may have merged into a sum.
      const bool merged = std::ranges::any_of(factors_of(term), is_small_power_of_sum) &&
                          std::ranges::none_of(factors_of(first), is_small_power_of_sum) &&
                          std::ranges::none_of(factors_of(second), is_small_power_of_sum);
      terms.push_back(merged ? expanded(term) : term);
    }
  }
  return sum(std::move(terms));
}

Expr derivative_of_call(const Expr& expr, const Expr& x) {
  const std::span<const Expr> operands = expr.operands();
  if (is_call(expr, "Log")) return derivative(operands[0], x) / operands[0];
  if (const auto* definition = verifier::find_definition(expr.name(), operands.size())) {
    return derivative(with(definition->formula, arguments_of(definition->signature, expr)), x);
  }
  const verifier::Function* function = verifier::find_function(expr.name(), operands.size());
  Expr total;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    if (!contains(operands[i], x)) continue;
    if (function == nullptr || i >= function->differentials.size() || !function->differentials[i]) {
      throw Undecided("the derivative of " + expr.name() + " is not known");
    }
    Bindings bindings = arguments_of(function->signature, expr);
    bindings["d"] = derivative(operands[i], x);
    total = total + with(*function->differentials[i], bindings);
  }
  return total;
}

}  // namespace

const Expr& pi() {
  static const Expr constant = symbol("Pi");
  return constant;
}

const Expr& euler() {
  static const Expr constant = symbol("E");
  return constant;
}

const Expr& imaginary_unit() {
  static const Expr constant = symbol("I");
  return constant;
}

const Expr& infinity() {
  static const Expr constant = symbol("Infinity");
  return constant;
}

mpz_class floor_of(const mpq_class& value) {
  mpz_class whole;
  mpz_fdiv_q(whole.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
  return whole;
}

std::vector<std::string> free_symbols(const Expr& expr) {
  std::vector<std::string> names = syntax::symbol_names(expr);
  std::erase_if(names, is_constant_symbol);
  return names;
}

bool is_closed(const Expr& expr) {
  if (expr.kind() == Kind::symbol) return is_constant_symbol(expr.name());
  return std::ranges::all_of(expr.operands(), is_closed);
}

std::vector<Expr> terms_of(const Expr& expr) {
  if (is_number(expr, 0)) return {};
  if (expr.kind() != Kind::sum) return {expr};
  return {expr.operands().begin(), expr.operands().end()};
}

std::vector<Expr> factors_of(const Expr& expr) {
  if (is_number(expr, 1)) return {};
  if (expr.kind() != Kind::product) return {expr};
  return {expr.operands().begin(), expr.operands().end()};
}

std::pair<Expr, Expr> as_power(const Expr& expr) {
  if (expr.kind() != Kind::power) return {expr, number(1)};
  return {expr.operands()[0], expr.operands()[1]};
}

std::pair<mpq_class, Expr> split_number(const Expr& expr) {
  if (expr.kind() == Kind::number) return {expr.value(), number(1)};
  if (expr.kind() != Kind::product || expr.operands()[0].kind() != Kind::number) return {1, expr};
  return {expr.operands()[0].value(),
          syntax::product({expr.operands().begin() + 1, expr.operands().end()})};
}

std::pair<Expr, Expr> split_constant(const Expr& expr, const Expr& x) {
  std::vector<Expr> constant;
  std::vector<Expr> varying;
  for (const Expr& factor : factors_of(expr)) {
    (contains(factor, x) ? varying : constant).push_back(factor);
  }
  return {product(constant), product(varying)};
}

bool looks_negative(const Expr& expr) {
  if (expr.kind() != Kind::sum) return split_number(expr).first < 0;
  const bool has_number = expr.operands()[0].kind() == Kind::number;
  return looks_negative(expr.operands()[has_number ? 1 : 0]);
}

Expr with(const Expr& expr, const Bindings& bindings) {
  if (bindings.empty()) return expr;
  if (expr.kind() == Kind::symbol) {
    const auto found = bindings.find(expr.name());
    return found == bindings.end() ? expr : found->second;
  }
  return map_operands(expr, [&](const Expr& operand) { return with(operand, bindings); });
}

Bindings arguments_of(const Expr& signature, const Expr& applied) {
  Bindings bindings;
  for (std::size_t i = 0; i < signature.operands().size(); ++i) {
    bindings[signature.operands()[i].name()] = applied.operands()[i];
  }
  return bindings;
}

Expr in_basic_functions(const Expr& expr) {
  Expr inner = map_operands(expr, in_basic_functions);
  if (inner.kind() != Kind::call || syntax::is_structure_name(inner.name())) return inner;
  const auto* definition = verifier::find_definition(inner.name(), inner.operands().size());
  if (definition == nullptr) return inner;
  return with(definition->formula, arguments_of(definition->signature, inner));
}

Expr in_exponentials(const Expr& expr) {
  Expr inner = map_operands(expr, in_exponentials);
  if (!is_call(inner, "Sinh") && !is_call(inner, "Cosh")) return inner;
  const Expr growing = power(euler(), inner.operands()[0]);
  return (growing + number(is_call(inner, "Sinh") ? -1 : 1) / growing) / number(2);
}

Expr expanded(const Expr& expr) {
  if (expr.kind() == Kind::sum) return map_operands(expr, expanded);
  Expr total = number(1);
  if (expr.kind() == Kind::product) {
    if (std::ranges::none_of(expr.operands(), is_small_power_of_sum)) return expr;
    for (const Expr& factor : expr.operands()) total = distributed(total, expanded(factor));
    return total;
  }
  if (!is_small_power_of_sum(expr)) return expr;
  const Expr base = expanded(expr.operands()[0]);
  for (long k = 0; k < expr.operands()[1].value(); ++k) total = distributed(total, base);
  return total;
}

std::optional<std::vector<Expr>> coefficients(const Expr& polynomial, const Expr& x) {
  std::vector<Expr> found(1);
  for (const Expr& term : terms_of(expanded(polynomial))) {
    const auto [constant, varying] = split_constant(term, x);
    std::size_t degree = 0;
    if (!is_number(varying, 1)) {
      const auto [base, exponent] = as_power(varying);
      if (base != x || !is_integer(exponent) || exponent.value() < 0 ||
          exponent.value() > max_degree) {
        return std::nullopt;
      }
      degree = exponent.value().get_num().get_ui();
    }
    found.resize(std::max(found.size(), degree + 1));
    found[degree] = found[degree] + constant;
  }
  return found;
}

Expr derivative(const Expr& expr, const Expr& x) {
  if (!contains(expr, x)) return {};
  if (expr == x) return number(1);
  if (expr.kind() == Kind::call) return derivative_of_call(expr, x);
  if (expr.kind() == Kind::power) {
    const auto [base, exponent] = as_power(expr);
    const Expr through_base = exponent * power(base, exponent - number(1)) * derivative(base, x);
    const Expr log_base = base == euler() ? number(1) : logarithm(base);
    return through_base + expr * log_base * derivative(exponent, x);
  }
  std::vector<Expr> terms;
  for (const Expr& operand : expr.operands()) {
    const Expr others = expr.kind() == Kind::sum ? number(1) : expr / operand;
    terms.push_back(others * derivative(operand, x));
  }
  return sum(std::move(terms));
}

}  // namespace primitiva::definite
