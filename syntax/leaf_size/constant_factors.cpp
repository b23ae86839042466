#include "syntax/leaf_size/constant_factors.h"

#include <utility>

#include "syntax/leaf_size/constant_sign.h"
#include "syntax/node.h"

namespace primitiva::syntax {
namespace {

// What trial division up to here leaves over is treated as one prime.
constexpr unsigned long max_trial_divisor = 1000;
// Higher powers of a complex number stay as they are, since multiplying them out takes long.
constexpr long max_complex_exponent = 1000;

mpz_class whole_part(const mpq_class& value) { return value.get_num() / value.get_den(); }

long remove_factor(mpz_class& whole, const mpz_class& factor) {
  return static_cast<long>(mpz_remove(whole.get_mpz_t(), whole.get_mpz_t(), factor.get_mpz_t()));
}

Gaussian raised(Gaussian base, long exponent) {
  if (exponent < 0) base = reciprocal(base);
  Gaussian result{1};
  for (long rest = std::abs(exponent); rest > 0; rest /= 2) {
    if (rest % 2 == 1) result = result * base;
    // A tree refuses a number beyond the limit on digits.
    if (rest > 1) base = as_gaussian(as_tree(base * base)).value_or(base);
  }
  return result;
}

}  // namespace

bool ConstantFactors::take(const Expr& base, const mpq_class& exponent) {
  const std::optional<Gaussian> value = as_gaussian(base);
  const bool is_whole = exponent.get_den() == 1;
  if (!value) {
    if (is_whole || !is_positive_constant(base)) return false;
    exponents_[base] += exponent;
  } else if (base.kind() == Kind::number && (is_whole || value->real == 0)) {
    coefficient_ = coefficient_ * Gaussian{power(base, number(exponent)).value()};
  } else if (is_whole && abs(exponent) <= max_complex_exponent) {
    coefficient_ = coefficient_ * raised(*value, exponent.get_num().get_si());
  } else if (value->real == 0 || value->imaginary == 0) {
    const mpq_class size = abs(value->real + value->imaginary);
    half_turns_ += value->real < 0 ? exponent : exponent * sgn(value->imaginary) / 2;
    take_primes(size.get_num(), exponent);
    take_primes(size.get_den(), -exponent);
  } else {
    return false;
  }
  return true;
}

void ConstantFactors::take_primes(mpz_class whole, const mpq_class& exponent) {
  for (unsigned long divisor = 2; divisor <= max_trial_divisor && whole >= divisor * divisor;
       ++divisor) {
    if (mpz_divisible_ui_p(whole.get_mpz_t(), divisor) != 0) {
      exponents_[number(static_cast<long>(divisor))] += exponent * remove_factor(whole, divisor);
    }
  }
  if (whole > 1) exponents_[number(whole)] += exponent;
}

long ConstantFactors::release(const mpz_class& base) {
  mpq_class rest = content(coefficient_);
  if (rest == 0) return 0;
  const long count = remove_factor(rest.get_num(), base) - remove_factor(rest.get_den(), base);
  take(number(base), -count);
  return count;
}

// Each prime keeps an exponent between -1 and 1, so Sqrt[2]/4 is 1/(2*Sqrt[2]).
void ConstantFactors::move_whole_powers() {
  for (auto& [base, exponent] : exponents_) {
    if (base.kind() != Kind::number) continue;
    exponent += release(base.value().get_num());
    const mpz_class whole = whole_part(exponent);
    take(base, whole);
    exponent -= whole;
  }
}

// Leaves an exponent between 0 and 1 that is not 1/2.
void ConstantFactors::reduce_half_turns() {
  if (half_turns_.get_den() > 2 && coefficient_.real == 0) {
    coefficient_ = {coefficient_.imaginary};
    half_turns_ += mpq_class(1, 2);
  }
  const mpz_class whole = whole_part(half_turns_) - (half_turns_ < 0 ? 1 : 0);
  take(number(-1), whole);
  half_turns_ -= whole;
  if (half_turns_.get_den() <= 2 && half_turns_ != 0) {
    coefficient_ = coefficient_ * (half_turns_ == 1 ? Gaussian{-1} : Gaussian{0, 1});
    half_turns_ = 0;
  }
}

// Constants whose exponents are equal or opposite share a radical, as in Sqrt[2/Pi].
std::vector<Expr> ConstantFactors::arranged() && {
  move_whole_powers();
  reduce_half_turns();
  struct Radicand {
    std::vector<Expr> factors;
    bool all_below = true;
  };
  std::map<mpq_class, Radicand> radicands;
  if (half_turns_ != 0) radicands[half_turns_] = {{number(-1)}, false};
  for (const auto& [base, exponent] : exponents_) {
    if (exponent == 0) continue;
    Radicand& radicand = radicands[abs(exponent)];
    radicand.factors.push_back(power(base, number(sgn(exponent))));
    radicand.all_below = radicand.all_below && exponent < 0;
  }
  std::vector<Expr> factors;
  for (auto& [exponent, radicand] : radicands) {
    const Expr side = number(radicand.all_below ? -1 : 1);
    const Expr base = power(product(std::move(radicand.factors)), side);
    const Expr degree = side * number(exponent);
    factors.push_back(exponent.get_den() == 1 ? power(base, degree) : assemble_power(base, degree));
  }
  factors.push_back(as_tree(coefficient_));
  return factors;
}

}  // namespace primitiva::syntax
