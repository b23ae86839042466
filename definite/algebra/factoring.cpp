#include "definite/algebra/factoring.h"

#include <algorithm>
#include <memory>

#include "definite/undecided.h"
#include "runtime/flint.h"

namespace primitiva::definite {
namespace {

// FLINT cannot be interrupted, and factors polynomials of this size in milliseconds.
constexpr long max_factored_degree = 48;
constexpr long max_factored_terms = 400;

/// Arithmetic on fractions of polynomials in the symbols of some atoms.
class Fractions {
 public:
  explicit Fractions(const Atoms& atoms) : atoms_(atoms.all()) {
    runtime::free_flint_caches_at_thread_exit();
    fmpz_mpoly_ctx_init(context_, std::ssize(atoms_), ORD_LEX);
  }
  Fractions(const Fractions&) = delete;
  Fractions& operator=(const Fractions&) = delete;
  ~Fractions() { fmpz_mpoly_ctx_clear(context_); }

  Expr factor(const Expr& expr) {
    const Fraction value = convert(expr);
    return factor(value.top) / factor(value.bottom);
  }

 private:
  using Polynomial = std::shared_ptr<fmpz_mpoly_struct>;
  struct Fraction {
    Polynomial top;
    Polynomial bottom;
  };

  Polynomial constant(const mpz_class& value) {
    Polynomial result(new fmpz_mpoly_struct, [this](fmpz_mpoly_struct* polynomial) {
      fmpz_mpoly_clear(polynomial, context_);
      delete polynomial;
    });
    fmpz_mpoly_init(result.get(), context_);
    fmpz_t integer;
    fmpz_init_set_readonly(integer, value.get_mpz_t());
    fmpz_mpoly_set_fmpz(result.get(), integer, context_);
    fmpz_clear_readonly(integer);
    return result;
  }

  Polynomial times(const Polynomial& left, const Polynomial& right) {
    Polynomial result = constant(0);
    fmpz_mpoly_mul(result.get(), left.get(), right.get(), context_);
    if (result->length > max_factored_terms ||
        fmpz_mpoly_total_degree_si(result.get(), context_) > max_factored_degree) {
      throw Undecided("too large to factor");
    }
    return result;
  }

  Fraction times(const Fraction& left, const Fraction& right) {
    return {times(left.top, right.top), times(left.bottom, right.bottom)};
  }

  Fraction plus(const Fraction& left, const Fraction& right) {
    const Polynomial shared = constant(1);
    const Polynomial only_left = constant(0);
    const Polynomial only_right = constant(0);
    if (fmpz_mpoly_gcd_cofactors(shared.get(), only_left.get(), only_right.get(), left.bottom.get(),
                                 right.bottom.get(), context_) == 0) {
      throw Undecided("too large to factor");
    }
    const Polynomial top = times(left.top, only_right);
    fmpz_mpoly_add(top.get(), top.get(), times(right.top, only_left).get(), context_);
    return {top, times(left.bottom, only_right)};
  }

  Fraction raised(Fraction base, const mpq_class& exponent) {
    if (abs(exponent) > max_factored_degree) throw Undecided("too large to factor");
    if (exponent < 0) std::swap(base.top, base.bottom);
    if (base.bottom->length == 0) throw Undecided("division by zero");
    Fraction result = base;
    for (long k = 1; k < abs(exponent); ++k) result = times(result, base);
    return result;
  }

  Fraction convert(const Expr& expr) {
    const std::span<const Expr> operands = expr.operands();
    if (expr.kind() == Kind::number) {
      return {constant(expr.value().get_num()), constant(expr.value().get_den())};
    }
    if (expr.kind() == Kind::symbol) {
      const auto atom = std::ranges::find(atoms_, expr, &std::pair<Expr, Expr>::first);
      const Polynomial generator = constant(0);
      fmpz_mpoly_gen(generator.get(), atom - atoms_.begin(), context_);
      return {generator, constant(1)};
    }
    Fraction result = convert(operands[0]);
    if (expr.kind() == Kind::power) return raised(result, operands[1].value());
    for (const Expr& operand : operands.subspan(1)) {
      const Fraction next = convert(operand);
      result = expr.kind() == Kind::sum ? plus(result, next) : times(result, next);
    }
    return result;
  }

  static Expr tree(const fmpz* integer) {
    mpz_class value;
    fmpz_get_mpz(value.get_mpz_t(), integer);
    return number(value);
  }

  Expr tree(const fmpz_mpoly_struct* polynomial) {
    std::vector<Expr> terms;
    std::vector<slong> exponents(atoms_.size());
    for (slong i = 0; i < polynomial->length; ++i) {
      fmpz_mpoly_get_term_exp_si(exponents.data(), polynomial, i, context_);
      std::vector<Expr> factors{tree(polynomial->coeffs + i)};
      for (std::size_t k = 0; k < atoms_.size(); ++k) {
        factors.push_back(power(atoms_[k].first, number(exponents[k])));
      }
      terms.push_back(product(std::move(factors)));
    }
    return sum(std::move(terms));
  }

  Expr factor(const Polynomial& polynomial) {
    if (polynomial->length < 2) return tree(polynomial.get());
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_factor_init(factors, context_);
    const bool found = fmpz_mpoly_factor(factors, polynomial.get(), context_) != 0;
    Expr result = found ? tree(factors->constant) : tree(polynomial.get());
    for (slong i = 0; found && i < factors->num; ++i) {
      result = result * power(tree(factors->poly + i), tree(factors->exp + i));
    }
    fmpz_mpoly_factor_clear(factors, context_);
    return result;
  }

  const std::vector<std::pair<Expr, Expr>>& atoms_;
  fmpz_mpoly_ctx_t context_;
};

}  // namespace

Expr Atoms::symbol_for(const Expr& atom) {
  const auto found = std::ranges::find(atoms_, atom, &std::pair<Expr, Expr>::second);
  if (found != atoms_.end()) return found->first;
  return atoms_.emplace_back(symbol("$" + std::to_string(atoms_.size())), atom).first;
}

Expr Atoms::abstracted(const Expr& expr) {
  if (expr.kind() == Kind::symbol || expr.kind() == Kind::call) return symbol_for(expr);
  if (expr.kind() != Kind::power || is_integer(expr.operands()[1])) {
    return map_operands(expr, [&](const Expr& operand) { return abstracted(operand); });
  }
  const auto [base, exponent] = as_power(expr);
  const Expr count = number(split_number(exponent).first.get_num());
  return power(symbol_for(power(base, exponent / count)), count);
}

Expr Atoms::restored(const Expr& expr) const {
  Bindings bindings;
  for (const auto& [name, atom] : atoms_) bindings[name.name()] = atom;
  return with(expr, bindings);
}

Expr factored(const Expr& expr) {
  if (expr.kind() == Kind::number || expr.kind() == Kind::symbol) return expr;
  Atoms atoms;
  const Expr rational = atoms.abstracted(expr);
  if (atoms.all().empty()) return expr;
  return attempt([&] { return atoms.restored(Fractions(atoms).factor(rational)); }).value_or(expr);
}

}  // namespace primitiva::definite
