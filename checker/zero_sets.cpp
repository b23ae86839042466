// Resultants remove the radicals; every factor of what is left must divide a value known not to
// vanish. The arithmetic is FLINT's alone, so that the integrator's does not vouch for itself.
#include "checker/zero_sets.h"

#include <algorithm>
#include <memory>
#include <type_traits>

#include "runtime/flint.h"

namespace primitiva::checker {
namespace {

constexpr slong max_indeterminates = 48;
constexpr long max_power = 64;

struct TooLarge {};

const fmpq_mpoly_ctx_struct* ring() {
  static const fmpq_mpoly_ctx_struct context = [] {
    fmpq_mpoly_ctx_struct made;
    fmpq_mpoly_ctx_init(&made, max_indeterminates, ORD_LEX);
    return made;
  }();
  return &context;
}

using Poly = std::shared_ptr<fmpq_mpoly_struct>;

// The result of a FLINT function that writes to its first argument.
template <class Function, class... Arguments>
Poly computed(Function function, Arguments... arguments) {
  Poly result(new fmpq_mpoly_struct, [](fmpq_mpoly_struct* poly) {
    fmpq_mpoly_clear(poly, ring());
    delete poly;
  });
  fmpq_mpoly_init(result.get(), ring());
  if constexpr (std::is_void_v<decltype(function(result.get(), arguments..., ring()))>) {
    function(result.get(), arguments..., ring());
  } else if (function(result.get(), arguments..., ring()) == 0) {
    throw TooLarge();
  }
  return result;
}

Poly times(const Poly& left, const Poly& right) {
  return computed(fmpq_mpoly_mul, left.get(), right.get());
}

Poly raised(const Poly& base, const mpz_class& exponent) {
  if (abs(exponent) > max_power) throw TooLarge();
  return computed(fmpq_mpoly_pow_ui, base.get(), exponent.get_ui());
}

Poly constant_poly(const mpq_class& value) {
  fmpq number;
  fmpq_init_set_readonly(&number, value.get_mpq_t());
  Poly poly = computed(fmpq_mpoly_set_fmpq, &number);
  fmpq_clear_readonly(&number);
  return poly;
}

bool is_constant_poly(const Poly& poly) { return fmpq_mpoly_is_fmpq(poly.get(), ring()) != 0; }
bool is_zero_poly(const Poly& poly) { return fmpq_mpoly_is_zero(poly.get(), ring()) != 0; }

struct Fraction {
  Poly above;
  Poly below = constant_poly(1);
};

class Prover {
 public:
  explicit Prover(std::span<const Expr> nonzero) {
    for (const Expr& value : nonzero) known_.push_back(fraction(value).above);
  }

  bool cannot_vanish(const Expr& value);

 private:
  struct Indeterminate {
    Expr meaning;
    /// For a radical, the polynomial of which it is a root.
    Poly relation;
  };

  Poly indeterminate(const Expr& meaning);
  Fraction radical(const Expr& base, const mpz_class& degree);
  Fraction fraction(const Expr& tree);
  [[nodiscard]] Poly without_known_factors(Poly poly) const;
  [[nodiscard]] bool has_nonzero_coefficient(const Poly& poly, slong first) const;

  std::vector<Indeterminate> indeterminates_;
  std::vector<Poly> known_;
};

Poly Prover::indeterminate(const Expr& meaning) {
  const slong index = std::ranges::find(indeterminates_, meaning, &Indeterminate::meaning) -
                      indeterminates_.begin();
  if (index == max_indeterminates) throw TooLarge();
  if (index == std::ssize(indeterminates_)) indeterminates_.push_back({meaning, nullptr});
  return computed(fmpq_mpoly_gen, index);
}

Fraction Prover::radical(const Expr& base, const mpz_class& degree) {
  // The radicand first, so that a radical comes after all those inside it.
  const Fraction radicand = fraction(base);
  const Expr meaning = syntax::call("Root", {base, syntax::number(mpq_class(degree))});
  const Poly root = indeterminate(meaning);
  std::ranges::find(indeterminates_, meaning, &Indeterminate::meaning)->relation = computed(
      fmpq_mpoly_sub, times(raised(root, degree), radicand.below).get(), radicand.above.get());
  return {root};
}

Fraction Prover::fraction(const Expr& tree) {
  using syntax::Kind;
  if (tree.kind() == Kind::number) return {constant_poly(tree.value())};
  if (tree == syntax::symbol("I")) return radical(syntax::number(-1), 2);
  if (tree.kind() == Kind::power && tree.operands()[1].kind() == Kind::number) {
    const mpq_class& exponent = tree.operands()[1].value();
    Fraction base = exponent.get_den() == 1 ? fraction(tree.operands()[0])
                                            : radical(tree.operands()[0], exponent.get_den());
    if (exponent < 0) std::swap(base.above, base.below);
    return {raised(base.above, exponent.get_num()), raised(base.below, exponent.get_num())};
  }
  if (tree.kind() != Kind::sum && tree.kind() != Kind::product) return {indeterminate(tree)};
  Fraction whole = fraction(tree.operands()[0]);
  for (const Expr& operand : tree.operands().subspan(1)) {
    const Fraction part = fraction(operand);
    whole.above = tree.kind() == Kind::product
                      ? times(whole.above, part.above)
                      : computed(fmpq_mpoly_add, times(whole.above, part.below).get(),
                                 times(part.above, whole.below).get());
    whole.below = times(whole.below, part.below);
  }
  return whole;
}

Poly Prover::without_known_factors(Poly poly) const {
  for (const Poly& known : known_) {
    while (!is_constant_poly(poly)) {
      const Poly shared = computed(fmpq_mpoly_gcd, poly.get(), known.get());
      if (is_constant_poly(shared)) break;
      poly = computed(fmpq_mpoly_divides, poly.get(), shared.get());
    }
  }
  return poly;
}

// Functions of x count as independent of each other.
bool Prover::has_nonzero_coefficient(const Poly& poly, slong first) const {
  if (is_zero_poly(poly)) return false;
  for (slong index = first; index < std::ssize(indeterminates_); ++index) {
    if (!syntax::contains(indeterminates_[index].meaning, variable())) continue;
    const auto degree = static_cast<ulong>(fmpq_mpoly_degree_si(poly.get(), index, ring()));
    for (ulong power = 0; power <= degree; ++power) {
      const Poly part = computed(fmpq_mpoly_get_coeff_vars_ui, poly.get(), &index, &power, 1);
      if (has_nonzero_coefficient(part, index + 1)) return true;
    }
    return false;
  }
  return is_constant_poly(without_known_factors(poly));
}

bool Prover::cannot_vanish(const Expr& value) {
  Poly poly = fraction(value).above;
  for (slong index = std::ssize(indeterminates_) - 1; index >= 0; --index) {
    const Poly& relation = indeterminates_[index].relation;
    if (!relation) continue;
    poly = without_known_factors(poly);
    if (fmpq_mpoly_degree_si(poly.get(), index, ring()) > 0) {
      poly = computed(fmpq_mpoly_resultant, poly.get(), relation.get(), index);
    }
  }
  return has_nonzero_coefficient(poly, 0);
}

}  // namespace

bool cannot_vanish(const Expr& value, std::span<const Expr> nonzero) {
  try {
    return Prover(nonzero).cannot_vanish(value);
  } catch (const TooLarge&) {
    return false;
  }
}

}  // namespace primitiva::checker
