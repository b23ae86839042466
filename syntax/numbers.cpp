#include "syntax/numbers.h"

#include <array>
#include <cstdlib>
#include <limits>
#include <numeric>
#include <utility>

#include "syntax/bounds.h"
#include "syntax/node.h"

namespace primitiva::syntax {
namespace {

constexpr std::size_t max_bits = max_digits * 3'321'929 / 1'000'000 + 1;
constexpr std::size_t unlimited = std::numeric_limits<std::size_t>::max();
constexpr std::size_t allowed_limbs = 1U << 19U;
thread_local std::size_t limbs_left = unlimited;

/// A number whose parts fit in words lends GMP its own limbs, read-only, and so allocates nothing.
struct NumberNode : Expr::Node {
  NumberNode() {}  // NOLINT(modernize-use-equals-default): the union would delete it.
  NumberNode(const NumberNode&) = delete;
  NumberNode& operator=(const NumberNode&) = delete;
  ~NumberNode() {
    if (big) std::destroy_at(&value);
  }

  void set(long top, long bottom) {
    numerator = top;
    denominator = bottom;
    limbs = {static_cast<mp_limb_t>(std::labs(top)), static_cast<mp_limb_t>(bottom)};
    mpz_roinit_n(value.get_num_mpz_t(), limbs.data(), top < 0 ? -1 : 1);
    mpz_roinit_n(value.get_den_mpz_t(), &limbs[1], 1);
    leaves = bottom == 1 ? 1 : 3;
    hash = mix_hash(mix_hash(0, top), bottom);
  }

  void set(mpq_class&& from) {
    std::construct_at(&value, std::move(from));
    big = true;
    leaves = value.get_den() == 1 ? 1 : 3;
    hash = mix_hash(mix_hash(sgn(value), mpz_getlimbn(value.get_num_mpz_t(), 0)),
                    mpz_getlimbn(value.get_den_mpz_t(), 0));
  }

  bool big = false;
  /// Both are zero in a big number.
  long numerator = 0;
  long denominator = 0;
  std::array<mp_limb_t, 2> limbs{};
  union {
    mpq_class value;
  };
};

const NumberNode& as_number(const Expr& expr) {
  return static_cast<const NumberNode&>(expr.node());
}

constexpr long shared_numerators = 64;
constexpr long shared_denominators = 4;

const NumberNode& shared_number(long numerator, long denominator) {
  using Table = std::array<std::array<NumberNode, 2 * shared_numerators + 1>, shared_denominators>;
  static const Table* const table = [] {
    auto* nodes = new Table;
    for (long bottom = 1; bottom <= shared_denominators; ++bottom) {
      for (long top = -shared_numerators; top <= shared_numerators; ++top) {
        (*nodes)[bottom - 1][top + shared_numerators].set(top, bottom);
      }
    }
    return nodes;
  }();
  return (*table)[denominator - 1][numerator + shared_numerators];
}

/// The one long that cannot be negated counts as big.
bool is_word(long value) { return value != std::numeric_limits<long>::min(); }
bool is_word(const mpz_class& value) { return value.fits_slong_p() && is_word(value.get_si()); }

Expr reduced_fraction(long numerator, long denominator) {
  if (std::labs(numerator) <= shared_numerators && denominator <= shared_denominators) {
    return immortal(shared_number(numerator, denominator));
  }
  auto node = std::make_shared<NumberNode>();
  node->set(numerator, denominator);
  return Expr(std::move(node));
}

[[noreturn]] void refuse_large_number() {
  throw Error("a number would have more than " + std::to_string(max_digits) + " digits");
}

std::size_t bits(const mpq_class& value) {
  return std::max(mpz_sizeinbase(value.get_num_mpz_t(), 2),
                  mpz_sizeinbase(value.get_den_mpz_t(), 2));
}

Expr reduced_number(mpq_class value) {
  if (is_word(value.get_num()) && is_word(value.get_den())) {
    return reduced_fraction(value.get_num().get_si(), value.get_den().get_si());
  }
  const std::size_t size = bits(value);
  if (size > max_bits) refuse_large_number();
  if (limbs_left != unlimited) {
    const std::size_t limbs = size / GMP_NUMB_BITS;
    if (limbs > limbs_left) throw Error("the numbers in the expression are too large in all");
    limbs_left -= limbs;
  }
  auto node = std::make_shared<NumberNode>();
  node->set(std::move(value));
  return Expr(std::move(node));
}

bool multiply_words(long left, long right, long& result) {
  return !__builtin_mul_overflow(left, right, &result) && is_word(result);
}

bool raise_word(long base, long exponent, long& result) {
  result = 1;
  while (exponent-- > 0) {
    if (!multiply_words(result, base, result)) return false;
  }
  return true;
}

}  // namespace

NumberAllowance::NumberAllowance() : outer_(std::exchange(limbs_left, allowed_limbs)) {}
NumberAllowance::~NumberAllowance() { limbs_left = outer_; }

const mpq_class& Expr::value() const {
  if (node_->kind != Kind::number) throw Error("only a number has a value");
  return as_number(*this).value;
}

Expr number(long value) {
  return is_word(value) ? reduced_fraction(value, 1) : reduced_number(mpq_class(value));
}

Expr number(mpq_class value) {
  if (value.get_den() == 0) throw Error("division by zero");
  if (value.get_den() != 1) value.canonicalize();
  return reduced_number(std::move(value));
}

Expr fraction(long numerator, long denominator) {
  if (!is_word(numerator)) return number(mpq_class(numerator, denominator));
  if (denominator == 1) return reduced_fraction(numerator, 1);
  const long divisor = std::gcd(numerator, denominator);
  return reduced_fraction(numerator / divisor, denominator / divisor);
}

bool is_integer(const Expr& expr) {
  return expr.node().kind == Kind::number && expr.node().leaves == 1;
}

bool is_number(const Expr& expr, long numerator, long denominator) {
  return expr.node().kind == Kind::number && as_number(expr).numerator == numerator &&
         as_number(expr).denominator == denominator;
}

bool is_negative_number(const Expr& expr) {
  return expr.node().kind == Kind::number && sgn(as_number(expr).value) < 0;
}

Expr add_numbers(const Expr& left, const Expr& right) {
  const NumberNode& a = as_number(left);
  const NumberNode& b = as_number(right);
  long first = 0;
  long second = 0;
  long denominator = 0;
  if (!a.big && !b.big && multiply_words(a.numerator, b.denominator, first) &&
      multiply_words(b.numerator, a.denominator, second) &&
      multiply_words(a.denominator, b.denominator, denominator) &&
      !__builtin_add_overflow(first, second, &first)) {
    return fraction(first, denominator);
  }
  return reduced_number(a.value + b.value);
}

Expr multiply_numbers(const Expr& left, const Expr& right) {
  const NumberNode& a = as_number(left);
  const NumberNode& b = as_number(right);
  long numerator = 0;
  long denominator = 0;
  if (!a.big && !b.big && multiply_words(a.numerator, b.numerator, numerator) &&
      multiply_words(a.denominator, b.denominator, denominator)) {
    return fraction(numerator, denominator);
  }
  return reduced_number(a.value * b.value);
}

int compare_numbers(const Expr& left, const Expr& right) {
  const NumberNode& a = as_number(left);
  const NumberNode& b = as_number(right);
  long first = 0;
  long second = 0;
  if (!a.big && !b.big && multiply_words(a.numerator, b.denominator, first) &&
      multiply_words(b.numerator, a.denominator, second)) {
    return static_cast<int>(first > second) - static_cast<int>(first < second);
  }
  return cmp(a.value, b.value);
}

Expr raise_number(const Expr& base, const Expr& exponent) {
  const NumberNode& a = as_number(base);
  const NumberNode& n = as_number(exponent);
  if (a.denominator == 1 && std::labs(a.numerator) == 1) {
    return mpz_odd_p(n.value.get_num_mpz_t()) ? base : number(1);
  }
  const long times = std::labs(n.numerator);
  long top = 0;
  long bottom = 0;
  if (!a.big && !n.big && raise_word(a.denominator, a.denominator == 1 ? 0 : times, bottom) &&
      raise_word(a.numerator, times, top)) {
    if (n.numerator >= 0) return reduced_fraction(top, bottom);
    return reduced_fraction(top < 0 ? -bottom : bottom, std::labs(top));
  }
  if (n.big || static_cast<std::size_t>(times) > max_bits / (bits(a.value) - 1)) {
    refuse_large_number();
  }
  mpq_class result;
  mpz_pow_ui(result.get_num_mpz_t(), a.value.get_num_mpz_t(), times);
  mpz_pow_ui(result.get_den_mpz_t(), a.value.get_den_mpz_t(), times);
  if (n.numerator < 0) mpq_inv(result.get_mpq_t(), result.get_mpq_t());
  return reduced_number(std::move(result));
}

std::optional<Expr> exact_root(const Expr& radicand, const mpz_class& degree) {
  const mpq_class& value = as_number(radicand).value;
  if (value == 1) return radicand;
  if (degree >= bits(value)) return std::nullopt;
  if (degree == 2 && mpz_perfect_square_p(value.get_num_mpz_t()) == 0) return std::nullopt;
  mpq_class root;
  if (mpz_root(root.get_num_mpz_t(), value.get_num_mpz_t(), degree.get_ui()) == 0 ||
      mpz_root(root.get_den_mpz_t(), value.get_den_mpz_t(), degree.get_ui()) == 0) {
    return std::nullopt;
  }
  return reduced_number(std::move(root));
}

}  // namespace primitiva::syntax
