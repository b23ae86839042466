#include "indefinite/assumed.h"

#include <algorithm>

#include "definite/parameters/samples.h"

namespace primitiva::indefinite {

Assumed::Assumed(const std::vector<Expr>& assumptions)
    : relations_(read_facts(assumptions).relations), real_symbols_(symbols_in(relations_)) {}

Signs Assumed::signs_of(const Expr& expr) const {
  const bool is_covered = std::ranges::includes(real_symbols_, free_symbols(expr));
  return is_covered ? possible_signs(expr, relations_) : sign::any;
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
  if (relations_.empty()) return expr;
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

integrator::Result Assumed::integrate(const Expr& integrand, const Expr& variable,
                                      const integrator::Options& options) const {
  // The integrator chooses forms for positive parameters, so a negative one changes its sign.
  Bindings mirror;
  for (const std::string& name : real_symbols_) {
    if (name != variable.name() && signs_of(symbol(name)) == sign::negative)
      mirror[name] = -symbol(name);
  }
  integrator::Result result = integrator::integrate(with(integrand, mirror), variable, options);
  if (!mirror.empty() && !result.antiderivative) {
    mirror.clear();
    result = integrator::integrate(integrand, variable, options);
  }
  if (result.antiderivative) result.antiderivative = with(*result.antiderivative, mirror);
  for (integrator::Step& step : result.steps) step.state = with(step.state, mirror);
  for (Expr& divisor : result.nonzero) divisor = with(divisor, mirror);
  if (!relations_.empty()) {
    std::erase_if(result.nonzero,
                  [&](const Expr& one) { return (signs_of(one) & sign::zero) == 0; });
  }
  return result;
}

}  // namespace primitiva::indefinite
