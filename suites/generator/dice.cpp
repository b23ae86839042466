#include "suites/generator/dice.h"

#include "suites/generator/singularities.h"
#include "syntax/numbers.h"

namespace primitiva::suites::generator {

using syntax::Expr;
using syntax::fraction;
using syntax::number;

long Dice::between(long low, long high) {
  return low + static_cast<long>(engine_() % static_cast<std::uint64_t>(high - low + 1));
}

long Dice::nonzero(long limit) {
  const long size = between(1, limit);
  return percent(35) ? -size : size;
}

void Dice::start_integrand() {
  symbolic_percent_ = one_of({0, 0, 35, 90});
  odd_constant_percent_ = percent(12) ? 30 : 0;
  parameters_used_ = 0;
  coefficients_.clear();
  exponents_.clear();
  root_degree_ = one_of({2, 2, 2, 2, 2, 2, 3, 3, 4, 4, 5, 6});
}

Expr Dice::parameter() {
  constexpr std::string_view names = "abcdefghABCD";
  const bool is_old =
      parameters_used_ == std::ssize(names) || (parameters_used_ > 0 && percent(12));
  return syntax::symbol(
      names.substr(is_old ? between(0, parameters_used_ - 1) : parameters_used_++, 1));
}

Expr Dice::small_number() {
  const long numerator = nonzero(percent(70) ? 4 : 12);
  return fraction(numerator, percent(8) ? between(2, 5) : 1);
}

Expr Dice::odd_constant() {
  const Expr constant = syntax::parse(one_of({"Sqrt[2]", "Sqrt[3]", "Sqrt[6]", "2^(1/3)", "Pi", "E",
                                              "Log[2]", "1 + Sqrt[2]", "I", "I", "1 + I"}));
  return distribute(constant, number(nonzero(2)));
}

Expr Dice::equal_or_opposite(const std::vector<Expr>& earlier) {
  const Expr& value = earlier[between(0, std::ssize(earlier) - 1)];
  return distribute(value, number(one_of({1, -1})));
}

Expr Dice::coefficient() {
  if (!coefficients_.empty() && percent(6)) return equal_or_opposite(coefficients_);
  return coefficients_.emplace_back(new_coefficient());
}

Expr Dice::new_coefficient() {
  if (percent(odd_constant_percent_)) return odd_constant();
  if (!percent(symbolic_percent_)) return small_number();
  Expr monomial = parameter();
  if (percent(8)) monomial = monomial * parameter();
  return percent(25) ? monomial * number(nonzero(3)) : monomial;
}

Expr Dice::integer_exponent() {
  const long size = between(1, percent(85) ? 2 : 5);
  return number(percent(60) ? -size : size);
}

Expr Dice::exponent() {
  if (!exponents_.empty() && percent(10)) return equal_or_opposite(exponents_);
  return exponents_.emplace_back(new_exponent());
}

Expr Dice::new_exponent() {
  if (percent(2)) return {};
  if (percent(6)) return odd_constant();
  if (percent(35)) return integer_exponent();
  if (percent(20)) {
    const Expr name = syntax::symbol(one_of({"m", "m", "p", "q"}));
    const Expr shift = number(percent(50) ? 0 : between(-3, 2));
    return percent(25) ? shift - name : shift + name;
  }
  // Roots of one degree make the special cases; mixed degrees rarely do.
  const long degree = percent(85) ? root_degree_ : between(2, 4);
  const long whole = percent(70) ? between(-1, 0) : between(-3, 2);
  return fraction(whole * degree + between(1, degree - 1), degree);
}

}  // namespace primitiva::suites::generator
