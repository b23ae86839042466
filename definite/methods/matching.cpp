#include "definite/methods/matching.h"

#include <algorithm>

namespace primitiva::definite {
namespace {

class Matcher {
 public:
  explicit Matcher(const Expr& variable) : variable_(variable) {}

  bool match(const Expr& form, const Expr& expr, Bindings& bindings) const {
    if (form == u_) return expr == variable_;
    if (!contains(form, u_)) {
      if (contains(expr, variable_)) return false;
      return is_closed(form) ? form == expr
                             : bindings.try_emplace(form.name(), expr).first->second == expr;
    }
    if (form.kind() == Kind::power) {
      const auto [base, exponent] = as_power(expr);
      return match(form.operands()[0], base, bindings) &&
             match(form.operands()[1], exponent, bindings);
    }
    if (form.kind() == Kind::call) {
      return is_call(expr, form.name()) &&
             match_in_order(form.operands(), expr.operands(), bindings);
    }
    const std::vector<Bindings> found = match_in_any_order(form, expr, bindings);
    if (!found.empty()) bindings = found.front();
    return !found.empty();
  }

  /// The constant operands count as one.
  [[nodiscard]] std::vector<Bindings> match_in_any_order(const Expr& form, const Expr& expr,
                                                         Bindings bindings) const {
    const bool is_sum = form.kind() == Kind::sum;
    const auto [form_constant, forms] = separated(form, u_, is_sum);
    auto [constant, operands] = separated(expr, variable_, is_sum);
    std::vector<Bindings> found;
    if (forms.size() != operands.size() || !match(form_constant, constant, bindings)) return found;
    std::ranges::sort(operands, ExprOrder());
    do {
      Bindings trial = bindings;
      if (match_in_order(forms, operands, trial)) found.push_back(trial);
    } while (std::ranges::next_permutation(operands, ExprOrder()).found);
    return found;
  }

 private:
  static std::pair<Expr, std::vector<Expr>> separated(const Expr& expr, const Expr& x,
                                                      bool is_sum) {
    std::vector<Expr> constant;
    std::vector<Expr> varying;
    for (const Expr& operand : is_sum ? terms_of(expr) : factors_of(expr)) {
      (contains(operand, x) ? varying : constant).push_back(operand);
    }
    return {is_sum ? sum(constant) : product(constant), varying};
  }

  bool match_in_order(std::span<const Expr> forms, std::span<const Expr> exprs,
                      Bindings& bindings) const {
    return std::ranges::equal(forms, exprs, [&](const Expr& form, const Expr& expr) {
      return match(form, expr, bindings);
    });
  }

  Expr u_ = symbol("u");
  const Expr& variable_;
};

}  // namespace

std::vector<Bindings> matches(const Expr& form, const Expr& expr, const Expr& variable) {
  return Matcher(variable).match_in_any_order(form, expr, {});
}

}  // namespace primitiva::definite
