#include "integrator/algebra/scalars/residue.h"

#include <algorithm>
#include <vector>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/scalars/ring.h"
#include "runtime/flint.h"

namespace primitiva::integrator {
namespace {

constexpr unsigned long modulus_prime = Residue::prime;

unsigned long multiply_mod(unsigned long left, unsigned long right) {
  return (Residue(static_cast<long>(left)) * Residue(static_cast<long>(right))).value();
}

unsigned long power_mod(unsigned long base, unsigned long exponent) {
  unsigned long result = 1;
  for (; exponent > 1; exponent >>= 1, base = multiply_mod(base, base)) {
    result = (exponent & 1) != 0 ? multiply_mod(result, base) : result;
  }
  return exponent == 0 ? result : multiply_mod(result, base);
}

unsigned long residue(const Atom* atom) {
  if (!atom->residue) {
    Residue sum(0);
    Degrees degrees = zero_degrees();
    for (long term = 0; term < atom->poly.length(); ++term) {
      atom->poly.read_degrees(term, degrees);
      sum = sum + residue_of_term(atom->poly.coefficient(term), degrees);
    }
    atom->residue = sum.value();
  }
  return *atom->residue;
}

unsigned long residue(const Rational& whole) {
  return whole.is_small() ? Residue(whole.small_numerator()).value()
                          : fmpz_fdiv_ui(whole.integer(), modulus_prime);
}

std::pair<unsigned long, unsigned long> residue(const Scalar& value) {
  unsigned long above = residue(value.content().numerator());
  unsigned long below = residue(value.content().denominator());
  for (const auto& [atom, exponent] : value.powers()) {
    unsigned long& side = exponent > 0 ? above : below;
    side = multiply_mod(side,
                        power_mod(residue(atom), static_cast<unsigned long>(std::abs(exponent))));
  }
  return {above, below};
}

using Residues = ShortVector<unsigned long, 16>;

// The coefficients times a common denominator, or nothing where the test would prove nothing.
std::optional<Residues> residues(std::span<const Scalar> coefficients) {
  Residues result;
  unsigned long common = 1;
  for (const Scalar& coefficient : coefficients) {
    const auto [above, below] = residue(coefficient);
    for (std::size_t i = 0; below != 1 && i < result.size(); ++i) {
      result[i] = multiply_mod(result[i], below);
    }
    result.push_back(multiply_mod(above, common));
    common = multiply_mod(common, below);
  }
  Budget::current().tick(result.size() * result.size());
  if (std::ranges::any_of(coefficients, holds_radical) || common == 0 || result.empty() ||
      result.back() == 0) {
    return std::nullopt;
  }
  return result;
}

// Leaves a non-zero multiple of the remainder.
void reduce(Residues& dividend, const Residues& divisor) {
  while (dividend.size() >= divisor.size()) {
    const unsigned long top = modulus_prime - dividend.back();
    const std::size_t offset = dividend.size() - divisor.size();
    for (std::size_t i = 0; i < dividend.size(); ++i) {
      dividend[i] = (multiply_mod(dividend[i], divisor.back()) +
                     (i < offset ? 0 : multiply_mod(top, divisor[i - offset]))) %
                    modulus_prime;
    }
    while (!dividend.empty() && dividend.back() == 0) {
      dividend.pop_back();
    }
  }
}

// Radicals have no residues, but they have values. Rounding can only hide a divisor.
bool divides_at_sample(std::span<const Scalar> dividend, std::span<const Scalar> divisor) {
  constexpr double rounding = 1e-7;
  std::vector<std::complex<double>> rest;
  std::vector<double> magnitudes;
  for (const Scalar& coefficient : dividend) {
    magnitudes.push_back(std::abs(rest.emplace_back(sample_value(coefficient))));
  }
  for (; rest.size() >= divisor.size(); rest.pop_back()) {
    const std::size_t offset = rest.size() - divisor.size();
    for (std::size_t i = 0; i + 1 < divisor.size(); ++i) {
      const std::complex<double> ratio = sample_value(divisor[i]) / sample_value(divisor.back());
      magnitudes[offset + i] += magnitudes[rest.size() - 1] * std::abs(ratio);
      rest[offset + i] -= rest.back() * ratio;
    }
  }
  return std::equal(
      rest.begin(), rest.end(), magnitudes.begin(),
      [](std::complex<double> value, double size) { return std::abs(value) <= rounding * size; });
}

class ModularPolynomial {
 public:
  explicit ModularPolynomial(std::span<const Scalar> coefficients = {}) {
    nmod_poly_init(&poly_, modulus_prime);
    for (long k = 0; k < std::ssize(coefficients); ++k) {
      nmod_poly_set_coeff_ui(&poly_, k, residue_of(coefficients[k]));
    }
  }
  ModularPolynomial(const ModularPolynomial&) = delete;
  ModularPolynomial& operator=(const ModularPolynomial&) = delete;
  ~ModularPolynomial() { nmod_poly_clear(&poly_); }
  nmod_poly_struct* get() { return &poly_; }

 private:
  nmod_poly_struct poly_{};
};

}  // namespace

Residue operator/(Residue left, Residue right) {
  return left *
         Residue(static_cast<long>(right.is_zero() ? 0 : n_invmod(right.value_, modulus_prime)));
}

Residue residue_of_term(const Rational& coefficient, const Degrees& degrees) {
  unsigned long value = fmpz_fdiv_ui(coefficient.integer(), modulus_prime);
  for (std::size_t index = 0; index < degrees.size(); ++index) {
    if (degrees[index] != 0) {
      const unsigned long coordinate = mix_hash(mix_hash(1, index), 2) % modulus_prime;
      value = multiply_mod(value, power_mod(coordinate, degrees[index]));
    }
  }
  return Residue(static_cast<long>(value));
}

bool may_have_two_residues(std::span<const Scalar> numerator, std::span<const Scalar> denominator) {
  ModularPolynomial above(numerator);
  ModularPolynomial below(denominator);
  ModularPolynomial value;
  ModularPolynomial square;
  nmod_poly_derivative(square.get(), below.get());
  if (nmod_poly_degree(below.get()) < 2 ||
      nmod_poly_invmod(value.get(), square.get(), below.get()) == 0) {
    return false;
  }
  nmod_poly_mulmod(value.get(), value.get(), above.get(), below.get());
  nmod_poly_mulmod(square.get(), value.get(), value.get(), below.get());
  // Apart from their constant terms, the two must be proportional.
  for (ModularPolynomial* side : {&value, &square}) {
    nmod_poly_shift_right(side->get(), side->get(), 1);
    if (nmod_poly_is_zero(side->get()) != 0) {
      return true;
    }
    nmod_poly_make_monic(side->get(), side->get());
  }
  return nmod_poly_equal(value.get(), square.get()) != 0;
}

bool may_be_form(std::span<const Scalar> polynomial, std::span<const Scalar> first,
                 std::span<const Scalar> second, long degree) {
  if (Ring::current().has_radicals()) {
    return true;
  }
  // Where first/second has some one value, a form is a multiple of a power of the second.
  constexpr unsigned long value = 1234567891;
  ModularPolynomial form(polynomial);
  ModularPolynomial fibre(first);
  ModularPolynomial power(second);
  ModularPolynomial scaled;
  nmod_poly_scalar_mul_nmod(scaled.get(), power.get(), value);
  nmod_poly_sub(fibre.get(), fibre.get(), scaled.get());
  // FLINT ends the process at a division by zero.
  if (nmod_poly_is_zero(fibre.get()) != 0) {
    return true;
  }
  nmod_poly_pow(power.get(), power.get(), static_cast<unsigned long>(degree));
  for (ModularPolynomial* side : {&form, &power}) {
    nmod_poly_rem(side->get(), side->get(), fibre.get());
    if (nmod_poly_is_zero(side->get()) != 0) {
      return true;
    }
    nmod_poly_make_monic(side->get(), side->get());
  }
  return nmod_poly_equal(form.get(), power.get()) != 0;
}

unsigned long residue_of(const Scalar& value) {
  const auto [above, below] = residue(value);
  return below <= 1 ? above : multiply_mod(above, n_invmod(below, modulus_prime));
}

bool may_be_equal(const Scalar& left, const Scalar& right) {
  const auto [a, b] = residue(left);
  const auto [c, d] = residue(right);
  return Ring::current().has_radicals() || multiply_mod(a, d) == multiply_mod(b, c);
}

bool may_divide(std::span<const Scalar> dividend, std::span<const Scalar> divisor) {
  if (dividend.size() < divisor.size()) {
    return dividend.empty();
  }
  if (Ring::current().has_radicals()) {
    return divides_at_sample(dividend, divisor);
  }
  std::optional<Residues> rest = residues(dividend);
  const std::optional<Residues> modulus = residues(divisor);
  if (!rest || !modulus) {
    return true;
  }
  reduce(*rest, *modulus);
  return rest->empty();
}

bool may_have_common_root(std::span<const Scalar> left, std::span<const Scalar> right) {
  std::optional<Residues> previous = residues(left);
  std::optional<Residues> value = residues(right);
  if (!previous || !value) {
    return true;
  }
  while (value->size() > 1) {
    reduce(*previous, *value);
    previous.swap(value);
  }
  return value->empty();
}

}  // namespace primitiva::integrator
