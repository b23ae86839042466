#include "suites/generator/one_fraction.h"

#include <algorithm>
#include <array>

#include "runtime/flint.h"
#include "syntax/numbers.h"
#include "syntax/rebuild.h"

namespace primitiva::suites::generator {
namespace {

using syntax::Expr;
using syntax::Kind;
using syntax::number;

// Nested squares would otherwise make a few problems larger than all the others together.
constexpr std::size_t most_kernels = 24;
constexpr long most_terms = 400;
constexpr long highest_power = 64;

const fmpz_mpoly_ctx_struct* context() {
  static const fmpz_mpoly_ctx_struct shared = [] {
    fmpz_mpoly_ctx_struct made;
    fmpz_mpoly_ctx_init(&made, most_kernels, ORD_LEX);
    return made;
  }();
  return &shared;
}

class KernelPolynomial {
 public:
  explicit KernelPolynomial(const mpz_class& constant = 0) {
    fmpz_mpoly_init(&value_, context());
    fmpz_t integer;
    fmpz_init_set_readonly(integer, constant.get_mpz_t());
    fmpz_mpoly_set_fmpz(&value_, integer, context());
    fmpz_clear_readonly(integer);
  }
  KernelPolynomial(KernelPolynomial&& other) noexcept : KernelPolynomial() {
    *this = std::move(other);
  }
  KernelPolynomial& operator=(KernelPolynomial&& other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~KernelPolynomial() { fmpz_mpoly_clear(&value_, context()); }

  fmpz_mpoly_struct* get() { return &value_; }
  [[nodiscard]] const fmpz_mpoly_struct* get() const { return &value_; }

 private:
  fmpz_mpoly_struct value_{};
};

KernelPolynomial operator*(const KernelPolynomial& left, const KernelPolynomial& right) {
  KernelPolynomial product;
  fmpz_mpoly_mul(product.get(), left.get(), right.get(), context());
  if (product.get()->length > most_terms) throw syntax::Error("too many terms");
  return product;
}

struct Quotient {
  KernelPolynomial above{1};
  KernelPolynomial below{1};
};

Quotient reduced(KernelPolynomial above, KernelPolynomial below) {
  if (below.get()->length == 0) throw syntax::Error("division by zero");
  KernelPolynomial divisor;
  if (fmpz_mpoly_gcd(divisor.get(), above.get(), below.get(), context()) == 0) {
    throw syntax::Error("too high a degree");
  }
  if (fmpz_sgn(below.get()->coeffs) < 0) fmpz_mpoly_neg(divisor.get(), divisor.get(), context());
  for (KernelPolynomial* side : {&above, &below}) {
    if (fmpz_mpoly_divides(side->get(), side->get(), divisor.get(), context()) == 0) {
      throw syntax::Error("too high a degree");
    }
  }
  return {std::move(above), std::move(below)};
}

Quotient operator*(const Quotient& left, const Quotient& right) {
  return reduced(left.above * right.above, left.below * right.below);
}

Quotient operator+(const Quotient& left, const Quotient& right) {
  KernelPolynomial above = left.above * right.below;
  fmpz_mpoly_add(above.get(), above.get(), (right.above * left.below).get(), context());
  return reduced(std::move(above), left.below * right.below);
}

Quotient raised(const Quotient& base, const mpz_class& exponent) {
  if (abs(exponent) > highest_power) throw syntax::Error("too high a power");
  Quotient result;
  for (long left = std::abs(exponent.get_si()); left > 0; --left) {
    result = {result.above * base.above, result.below * base.below};
  }
  if (exponent < 0) return reduced(std::move(result.below), std::move(result.above));
  return result;
}

class Kernels {
 public:
  Quotient read(const Expr& tree) {
    const std::span<const Expr> operands = tree.operands();
    switch (tree.kind()) {
      case Kind::number:
        return {KernelPolynomial(tree.value().get_num()), KernelPolynomial(tree.value().get_den())};
      case Kind::sum:
      case Kind::product: {
        Quotient all = read(operands[0]);
        for (const Expr& next : operands.subspan(1)) {
          all = tree.kind() == Kind::sum ? all + read(next) : all * read(next);
        }
        return all;
      }
      case Kind::power:
        return read_power(operands[0], operands[1]);
      default: {
        std::vector<Expr> arguments;
        for (const Expr& argument : operands) arguments.push_back(one_fraction(argument));
        return kernel(rebuilt_with(tree, std::move(arguments)));
      }
    }
  }

  [[nodiscard]] Expr written(const KernelPolynomial& polynomial) const {
    std::vector<Expr> terms;
    for (long i = 0; i < polynomial.get()->length; ++i) {
      mpz_class coefficient;
      fmpz_get_mpz(coefficient.get_mpz_t(), polynomial.get()->coeffs + i);
      std::array<slong, most_kernels> degrees{};
      fmpz_mpoly_get_term_exp_si(degrees.data(), polynomial.get(), i, context());
      std::vector<Expr> factors = {number(mpq_class(coefficient))};
      for (std::size_t k = 0; k < kernels_.size(); ++k) {
        if (degrees[k] != 0) factors.push_back(power(kernels_[k], number(degrees[k])));
      }
      terms.push_back(syntax::product(std::move(factors)));
    }
    return syntax::sum(std::move(terms));
  }

 private:
  Quotient kernel(const Expr& tree) {
    if (tree.kind() == Kind::number) return read(tree);
    const auto index = std::ranges::find(kernels_, tree) - kernels_.begin();
    if (index == most_kernels) throw syntax::Error("too many kernels");
    if (index == std::ssize(kernels_)) kernels_.push_back(tree);
    Quotient result;
    fmpz_mpoly_gen(result.above.get(), index, context());
    return result;
  }

  Quotient read_power(const Expr& base, const Expr& exponent) {
    if (syntax::is_integer(exponent)) return raised(read(base), exponent.value().get_num());
    if (exponent.kind() == Kind::sum) {
      Quotient all;
      for (const Expr& term : exponent.operands()) all = all * read_power(base, term);
      return all;
    }
    if (exponent.kind() == Kind::number) {
      const mpq_class& ratio = exponent.value();
      const Expr root = power(one_fraction(base), number(mpq_class(1, ratio.get_den())));
      return raised(read(base), ratio.get_num() / ratio.get_den()) *
             raised(kernel(root), ratio.get_num() % ratio.get_den());
    }
    const bool has_coefficient =
        exponent.kind() == Kind::product && exponent.operands()[0].kind() == Kind::number;
    const mpz_class multiple = has_coefficient ? exponent.operands()[0].value().get_num() : 1;
    const Expr rest = one_fraction(exponent / number(mpq_class(multiple)));
    return raised(kernel(power(one_fraction(base), rest)), multiple);
  }

  std::vector<Expr> kernels_;
};

}  // namespace

Expr one_fraction(const Expr& tree) {
  if (tree.kind() == Kind::number || tree.kind() == Kind::symbol) return tree;
  Kernels kernels;
  const Quotient quotient = kernels.read(tree);
  return kernels.written(quotient.above) / kernels.written(quotient.below);
}

}  // namespace primitiva::suites::generator
