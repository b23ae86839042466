#include "integrator/algebra/scalars/rational.h"

#include "integrator/algebra/budget.h"

namespace primitiva::integrator {
namespace {

constexpr unsigned long hash_modulus = (1UL << 61) - 1;
constexpr long largest_trial_divisor = 10000;

void append_prime_powers(Rational whole, long sign, std::vector<std::pair<Rational, long>>& out) {
  for (long prime = 2; prime <= largest_trial_divisor && Rational(prime * prime) <= whole;
       prime += prime == 2 ? 1 : 2) {
    long count = 0;
    for (; whole.is_multiple_of(prime); ++count) {
      whole = whole / prime;
    }
    if (count != 0) {
      out.emplace_back(prime, sign * count);
    }
  }
  while (!whole.is_one()) {
    fmpz root = 0;
    const int count =
        whole > largest_trial_divisor ? fmpz_is_perfect_power(&root, whole.integer()) : 0;
    const Rational smaller = Rational::from_integer(&root);
    fmpz_clear(&root);
    if (count < 2) {
      out.emplace_back(whole, sign);
      return;
    }
    whole = smaller;
    sign *= count;
  }
}

}  // namespace

NumberPool::~NumberPool() {
  for (fmpz& number : numbers_) {
    fmpz_clear(&number);
  }
}

void NumberPool::adopt(fmpz number) { numbers_.push_back(number); }

Rational Rational::adopt(fmpq value) {
  constexpr std::size_t overhead = 48;
  std::size_t bytes = 0;
  for (const fmpz part : {value.num, value.den}) {
    if (COEFF_IS_MPZ(part)) {
      NumberPool::current().adopt(part);
      bytes += overhead + fmpz_size(&part) * sizeof(mp_limb_t);
    }
  }
  // Spending may throw, so the pool must own both parts first.
  if (bytes > 0) {
    Budget::current().spend(bytes);
  }
  return Rational(value);
}

Rational::Rational(const mpq_class& value) : value_{0, 1} {
  if (value.get_num().fits_sint_p() && value.get_den().fits_sint_p()) {
    value_ = {value.get_num().get_si(), value.get_den().get_si()};
    return;
  }
  fmpq_set_mpq(&value_, value.get_mpq_t());
  adopt(value_);
}

Rational Rational::from_large_integer(const fmpz* value) {
  fmpq copy{0, 1};
  fmpz_set(&copy.num, value);
  return adopt(copy);
}

long Rational::refuse_count() {
  throw Refusal(Status::too_large, "an exponent is too large to work through: the limit is 2^30");
}

Rational Rational::add(const Rational& left, const Rational& right) {
  if (left.is_small() && right.is_small()) {
    const fmpq& a = left.value_;
    const fmpq& b = right.value_;
    return {a.num * b.den + b.num * a.den, a.den * b.den};
  }
  fmpq result{0, 1};
  fmpq_add(&result, &left.value_, &right.value_);
  return adopt(result);
}

Rational Rational::multiply(const Rational& left, const Rational& right) {
  if (left.is_one() || right.is_one()) {
    return left.is_one() ? right : left;
  }
  if (left.is_small() && right.is_small()) {
    // Each is in lowest terms, so only these pairs can share a factor.
    const fmpq& a = left.value_;
    const fmpq& b = right.value_;
    const long common =
        (b.den == 1 ? 1 : word_gcd(a.num, b.den)) * (a.den == 1 ? 1 : word_gcd(b.num, a.den));
    const fmpq product{a.num * b.num, a.den * b.den};
    return Rational(common == 1 ? product : fmpq{product.num / common, product.den / common});
  }
  fmpq result{0, 1};
  fmpq_mul(&result, &left.value_, &right.value_);
  return adopt(result);
}

Rational Rational::floor_of_fraction() const {
  if (is_small()) {
    return value_.num / value_.den - (value_.num < 0 ? 1 : 0);
  }
  fmpq result{0, 1};
  fmpz_fdiv_q(&result.num, &value_.num, &value_.den);
  return adopt(result);
}

Rational Rational::other_inverse() const {
  if (is_zero()) {
    throw Refusal(Status::bad_input, "the integrand divides by zero");
  }
  if (sign() > 0) {
    return Rational(fmpq{value_.den, value_.num});
  }
  return -(-*this).inverse();
}

Rational Rational::pow(long exponent) const {
  if (exponent < 0) {
    return inverse().pow(-exponent);
  }
  if (exponent == 1 || is_one()) {
    return *this;
  }
  if (constexpr long few = 8; exponent <= few && is_small()) {
    return exponent == 0 ? 1 : *this * pow(exponent - 1);
  }
  const auto bits = static_cast<double>(fmpq_height_bits(&value_) - 1);
  // Far below the memory limit, since one such product cannot be interrupted.
  constexpr double bytes_charged_per_bit = 16;
  Budget::current().require(bits * static_cast<double>(exponent) * bytes_charged_per_bit);
  fmpq result{0, 1};
  fmpq_pow_si(&result, &value_, exponent);
  return adopt(result);
}

double Rational::to_double() const {
  return is_small() ? static_cast<double>(value_.num) / static_cast<double>(value_.den)
                    : fmpq_get_d(&value_);
}

mpq_class Rational::to_mpq() const {
  mpq_class result;
  fmpq_get_mpq(result.get_mpq_t(), &value_);
  return result;
}

std::size_t Rational::large_hash() const {
  return mix_hash(fmpz_fdiv_ui(&value_.num, hash_modulus), fmpz_fdiv_ui(&value_.den, hash_modulus));
}

Rational gcd(const Rational& left, const Rational& right) {
  if (left.is_integer() && right.is_integer() && (left.is_one() || right.is_one())) {
    return 1;
  }
  if (left.is_small() && right.is_small()) {
    const fmpq& a = left.value_;
    const fmpq& b = right.value_;
    return Rational(
        fmpq{Rational::word_gcd(a.num, b.num),
             a.den == b.den ? a.den : a.den / Rational::word_gcd(a.den, b.den) * b.den});
  }
  fmpq result{0, 1};
  fmpq_gcd(&result, &left.value_, &right.value_);
  return Rational::adopt(result);
}

std::vector<std::pair<Rational, long>> Rational::prime_powers() const {
  std::vector<std::pair<Rational, long>> result;
  append_prime_powers(numerator(), 1, result);
  append_prime_powers(denominator(), -1, result);
  return result;
}

}  // namespace primitiva::integrator
