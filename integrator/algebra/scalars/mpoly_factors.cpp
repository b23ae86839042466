// Factors of polynomials. FLINT's general algorithm spends tens of microseconds before it starts,
// and more for each variable of the context, so the usual cases are told apart first.
#include <algorithm>
#include <numeric>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/scalars/mpoly.h"
#include "runtime/flint.h"

namespace primitiva::integrator {
namespace {

// One call to FLINT cannot be interrupted, so larger ones are skipped.
constexpr long max_terms_to_factor = 2000;
constexpr long max_degree_to_factor = 200;

using Direction = ShortVector<long, 16>;

// A factor of such a polynomial would be free of that variable, and divide a single term.
bool has_lone_term_in_linear_variable(const MPoly& poly, const Degrees& highest) {
  Degrees counts = zero_degrees();
  Degrees degrees = zero_degrees();
  for (long term = 0; term < poly.length(); ++term) {
    poly.read_degrees(term, degrees);
    std::ranges::transform(counts, degrees, counts.begin(), std::plus<>());
  }
  for (std::size_t index = 0; index < counts.size(); ++index) {
    const auto count = static_cast<long>(counts[index]);
    if (highest[index] == 1 && (count == 1 || count + 1 == poly.length())) {
      return true;
    }
  }
  return false;
}

// A polynomial in one quotient of monomials, as `1 - c^2*x^2` and `a^3 + b^3` are.
struct Pencil {
  /// The exponents in that quotient, which are coprime.
  Direction direction;
  /// The power of the quotient in each term.
  ShortVector<long, 16> powers;
};

std::optional<Pencil> as_pencil(const MPoly& poly) {
  Degrees last = zero_degrees();
  Degrees degrees = zero_degrees();
  poly.read_degrees(poly.length() - 1, last);
  Pencil pencil;
  for (long term = 0; term + 1 < poly.length(); ++term) {
    poly.read_degrees(term, degrees);
    Direction direction;
    long power = 0;
    for (std::size_t index = 0; index < degrees.size(); ++index) {
      direction.push_back(static_cast<long>(degrees[index]) - static_cast<long>(last[index]));
      power = std::gcd(power, direction.back());
    }
    for (long& exponent : direction) {
      exponent /= power;
    }
    if (term > 0 && direction != pencil.direction) {
      return std::nullopt;
    }
    pencil.direction = direction;
    pencil.powers.push_back(power);
  }
  pencil.powers.push_back(0);
  return pencil;
}

// Without the denominator that the quotient would bring.
MPoly along(const Direction& direction, const fmpz_poly_struct& univariate) {
  const long degree = univariate.length - 1;
  MPoly result = MPoly::with_room(univariate.length);
  Degrees degrees = zero_degrees();
  for (long k = degree; k >= 0; --k) {
    for (std::size_t index = 0; index < degrees.size(); ++index) {
      degrees[index] = direction[index] * (direction[index] < 0 ? k - degree : k);
    }
    if (univariate.coeffs[k] != 0) {
      result.append(Rational::from_integer(univariate.coeffs + k), degrees);
    }
  }
  return result;
}

struct UnivariateFactors {
  UnivariateFactors() {
    fmpz_poly_init(&whole);
    fmpz_poly_factor_init(&found);
  }
  UnivariateFactors(const UnivariateFactors&) = delete;
  UnivariateFactors& operator=(const UnivariateFactors&) = delete;
  ~UnivariateFactors() {
    fmpz_poly_factor_clear(&found);
    fmpz_poly_clear(&whole);
  }

  fmpz_poly_struct whole{};
  fmpz_poly_factor_struct found{};
};

MPoly::Factorization factors_of_pencil(const MPoly& poly, const Pencil& pencil) {
  UnivariateFactors work;
  for (long term = 0; term < poly.length(); ++term) {
    fmpz_poly_set_coeff_fmpz(&work.whole, pencil.powers[term], poly.coefficient(term).integer());
  }
  fmpz_poly_factor(&work.found, &work.whole);
  MPoly::Factorization result;
  for (long i = 0; i < work.found.num; ++i) {
    result.emplace_back(along(pencil.direction, work.found.p[i]), work.found.exp[i]);
  }
  return result;
}

}  // namespace

// In a context that has only the variables in use.
MPoly::Factorization MPoly::general_factors(const Degrees& highest) const {
  ShortVector<std::size_t, 16> used;
  for (std::size_t index = 0; index < highest.size(); ++index) {
    if (highest[index] != 0) {
      used.push_back(index);
    }
  }
  Degrees wide = zero_degrees();
  Degrees narrow(used.size());
  const fmpz_mpoly_ctx_struct* few = MPolyContext::with_variables(static_cast<int>(used.size()));
  MPoly packed;
  for (long term = 0; term < length(); ++term) {
    read_degrees(term, wide);
    std::ranges::transform(used, narrow.begin(), [&](std::size_t index) { return wide[index]; });
    fmpz_mpoly_push_term_fmpz_ui(&packed.poly_, poly_.coeffs + term, narrow.data(), few);
  }
  Factorization result;
  fmpz_mpoly_factor_struct found;
  fmpz_mpoly_factor_init(&found, few);
  if (fmpz_mpoly_factor(&found, &packed.poly_, few) == 0) {
    result.emplace_back(*this, 1);
    found.num = 0;
  }
  for (long i = 0; i < found.num; ++i) {
    MPoly factor;
    for (long term = 0; term < found.poly[i].length; ++term) {
      fmpz_mpoly_get_term_exp_ui(narrow.data(), found.poly + i, term, few);
      for (std::size_t index = 0; index < used.size(); ++index) {
        wide[used[index]] = narrow[index];
      }
      fmpz_mpoly_push_term_fmpz_ui(&factor.poly_, found.poly[i].coeffs + term, wide.data(),
                                   MPolyContext::current().get());
    }
    result.emplace_back(std::move(factor), static_cast<int>(fmpz_get_si(found.exp + i)));
  }
  fmpz_mpoly_factor_clear(&found, few);
  return result;
}

MPoly::Factorization MPoly::factors() const {
  if (length() > max_terms_to_factor ||
      fmpz_mpoly_total_degree_si(&poly_, MPolyContext::current().get()) > max_degree_to_factor) {
    return {{*this, 1}};
  }
  if (fmpz_mpoly_is_fmpz(&poly_, MPolyContext::current().get()) != 0) {
    return {};
  }
  Budget::current().tick(static_cast<std::size_t>(length() * length()));
  const auto [lowest, highest] = degree_range();
  if (lowest != zero_degrees()) {
    return general_factors(highest);
  }
  if (has_lone_term_in_linear_variable(*this, highest)) {
    MPoly whole = *this;
    whole.remove_content();
    if (whole.coefficient_sign(0) < 0) {
      _fmpz_vec_neg(whole.poly_.coeffs, whole.poly_.coeffs, length());
    }
    Factorization result;
    result.emplace_back(std::move(whole), 1);
    return result;
  }
  const std::optional<Pencil> pencil = as_pencil(*this);
  return pencil ? factors_of_pencil(*this, *pencil) : general_factors(highest);
}

}  // namespace primitiva::integrator
