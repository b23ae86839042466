#include "integrator/algebra/scalars/mpoly.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "integrator/algebra/budget.h"
#include "runtime/flint.h"

namespace primitiva::integrator {
namespace {

// FLINT packs exponents into bytes until one needs more room.
constexpr unsigned packed_bits = 8;
constexpr unsigned fields_per_word = 8;
constexpr unsigned long field_mask = 0xff;
// One call to FLINT cannot be interrupted, so larger ones are refused.
constexpr double max_term_products = 5e7;

const fmpz_mpoly_ctx_struct* context() { return MPolyContext::current().get(); }

}  // namespace

// A context is only tables of word sizes: slow to fill, and with nothing to free.
const fmpz_mpoly_ctx_struct* MPolyContext::with_variables(int variables) {
  runtime::free_flint_caches_at_thread_exit();
  static thread_local std::map<int, fmpz_mpoly_ctx_struct> contexts;
  const auto [entry, is_new] = contexts.try_emplace(variables);
  if (is_new) {
    fmpz_mpoly_ctx_init(&entry->second, variables, ORD_LEX);
  }
  return &entry->second;
}

MPolyContext::MPolyContext(int variables)
    : variables_(variables), context_(with_variables(variables)) {}

MPoly::MPoly(const Rational& coefficient, const Degrees& degrees) : MPoly(with_room(1)) {
  append(coefficient, degrees);
}

MPoly::MPoly(const MPoly& other) : MPoly() { fmpz_mpoly_set(&poly_, &other.poly_, context()); }

MPoly MPoly::with_room(long terms) {
  MPoly result;
  fmpz_mpoly_init3(&result.poly_, terms, packed_bits, context());
  return result;
}

void MPoly::append(const Rational& coefficient, const Degrees& degrees) {
  unsigned long all_bits = 0;
  for (const unsigned long degree : degrees) {
    all_bits |= degree;
  }
  // The top bit of a field must stay clear.
  if (poly_.bits != packed_bits || poly_.length == poly_.alloc || all_bits > field_mask / 2) {
    fmpz_mpoly_push_term_fmpz_ui(&poly_, coefficient.integer(), degrees.data(), context());
    return;
  }
  const std::size_t count = degrees.size();
  const std::size_t words = (count + fields_per_word - 1) / fields_per_word;
  unsigned long* packed = poly_.exps + words * static_cast<std::size_t>(poly_.length);
  for (std::size_t word = 0; word < words; ++word) {
    unsigned long fields = 0;
    for (std::size_t field = std::min(count, (word + 1) * fields_per_word);
         field-- > word * fields_per_word;) {
      fields = fields << packed_bits | degrees[count - 1 - field];
    }
    packed[word] = fields;
  }
  fmpz_set(poly_.coeffs + poly_.length++, coefficient.integer());
}

void MPoly::sort_terms() {
  fmpz_mpoly_sort_terms(&poly_, context());
  fmpz_mpoly_combine_like_terms(&poly_, context());
}

void MPoly::read_degrees(long term, Degrees& out) const {
  if (poly_.bits != packed_bits || out.size() % fields_per_word != 0) {
    fmpz_mpoly_get_term_exp_ui(out.data(), &poly_, term, context());
    return;
  }
  const std::size_t count = out.size();
  const std::size_t words = count / fields_per_word;
  const unsigned long* packed = poly_.exps + words * static_cast<std::size_t>(term);
  unsigned long* degrees = out.data();
  for (std::size_t word = 0; word < words; ++word) {
    const unsigned long fields = packed[word];
    unsigned long* end = degrees + count - word * fields_per_word;
#pragma GCC unroll 8
    for (unsigned field = 0; field < fields_per_word; ++field) {
      *--end = (fields >> (packed_bits * field)) & field_mask;
    }
  }
}

std::pair<Degrees, Degrees> MPoly::degree_range() const {
  Degrees degrees = zero_degrees();
  read_degrees(0, degrees);
  std::pair<Degrees, Degrees> range{degrees, degrees};
  for (long term = 1; term < length(); ++term) {
    read_degrees(term, degrees);
    for (std::size_t i = 0; i < degrees.size(); ++i) {
      range.first[i] = std::min(range.first[i], degrees[i]);
      range.second[i] = std::max(range.second[i], degrees[i]);
    }
  }
  return range;
}

std::optional<__int128_t> MPoly::small_value() const {
  // Few small combinations of these come to 0 or 1, which would divide too much.
  constexpr std::array<long, 8> point{2, 19, 3, 29, 7, 13, 5, 23};
  constexpr long bound = 1L << 56;
  __int128_t sum = 0;
  Degrees degrees = zero_degrees();
  for (long term = 0; term < length(); ++term) {
    read_degrees(term, degrees);
    long monomial = 1;
    for (std::size_t index = 0; index < degrees.size(); ++index) {
      for (unsigned long count = degrees[index]; count > 0 && monomial < bound; --count) {
        monomial *= point[index % point.size()] + (index < point.size() ? 0 : 12);
      }
    }
    const fmpz coefficient = poly_.coeffs[term];
    if (monomial >= bound || COEFF_IS_MPZ(coefficient) ||
        __builtin_add_overflow(sum, static_cast<__int128_t>(coefficient) * monomial, &sum)) {
      return std::nullopt;
    }
  }
  return sum;
}

std::size_t MPoly::hash() const {
  // The packing of exponents varies between equal polynomials, so only the first term is unpacked.
  std::size_t hash = 0;
  for (long term = 0; term < length(); ++term) {
    const fmpz value = poly_.coeffs[term];
    hash =
        mix_hash(hash, COEFF_IS_MPZ(value) ? fmpz_bits(&value) : static_cast<std::size_t>(value));
  }
  Degrees degrees = zero_degrees();
  read_degrees(0, degrees);
  for (const unsigned long degree : degrees) {
    hash = hash * 31 + degree;
  }
  return hash;
}

std::size_t MPoly::bytes() const {
  const auto bits = static_cast<std::size_t>(std::abs(fmpz_mpoly_max_bits(&poly_)));
  const auto words = static_cast<std::size_t>(mpoly_words_per_exp(poly_.bits, context()->minfo));
  return static_cast<std::size_t>(length()) * (sizeof(fmpz) * (words + 1) + bits / packed_bits);
}

MPoly MPoly::pow(unsigned long exponent) const {
  const auto terms = static_cast<double>(length());
  const auto power = static_cast<double>(exponent);
  double box = 1;
  for (const unsigned long degree : degree_range().second) {
    box *= static_cast<double>(degree) * power + 1;
  }
  double choices = 1;
  for (long i = 1; i < length() && choices < box; ++i) {
    choices *= 1 + power / static_cast<double>(i);
  }
  const double bits =
      power * (std::abs(static_cast<double>(fmpz_mpoly_max_bits(&poly_))) + std::log2(terms));
  Budget::current().require(std::min(box, choices) * (sizeof(fmpz) * 3 + bits / packed_bits));
  MPoly result;
  // FLINT ends the process when it is asked for an exponent that does not fit in a word.
  if (fmpz_mpoly_pow_ui(&result.poly_, &poly_, exponent, context()) == 0 ||
      result.poly_.bits > FLINT_BITS) {
    throw Refusal(Status::too_large, "a power of a coefficient is too large");
  }
  return result;
}

MPoly MPoly::part(int variable, unsigned long degree) const {
  MPoly result;
  const long index = variable;
  fmpz_mpoly_get_coeff_vars_ui(&result.poly_, &poly_, &index, &degree, 1, context());
  return result;
}

MPoly MPoly::discriminant(int variable) const {
  MPoly result;
  if (fmpz_mpoly_discriminant(&result.poly_, &poly_, variable, MPolyContext::current().get()) ==
      0) {
    throw Refusal(Status::too_large, "a discriminant is too large");
  }
  return result;
}

MPoly MPoly::derivative(int variable) const {
  MPoly result;
  fmpz_mpoly_derivative(&result.poly_, &poly_, variable, context());
  return result;
}

std::pair<MPoly, Rational> MPoly::rounded_quotient(const MPoly& divisor) const {
  MPoly quotient;
  fmpz multiple = 0;
  fmpz_mpoly_quasidiv(&multiple, &quotient.poly_, &poly_, &divisor.poly_, context());
  const Rational result = Rational::from_integer(&multiple);
  fmpz_clear(&multiple);
  return {std::move(quotient), result};
}

std::optional<MPoly> MPoly::divided_by(const MPoly& divisor) const {
  MPoly quotient;
  if (fmpz_mpoly_divides_monagan_pearce(&quotient.poly_, &poly_, &divisor.poly_, context()) == 0) {
    return std::nullopt;
  }
  return quotient;
}

Rational MPoly::remove_content() {
  fmpz content = 0;
  _fmpz_vec_content(&content, poly_.coeffs, length());
  if (coefficient_sign(length() - 1) < 0) {
    fmpz_neg(&content, &content);
  }
  if (content != 1) {
    _fmpz_vec_scalar_divexact_fmpz(poly_.coeffs, poly_.coeffs, length(), &content);
  }
  const Rational result = Rational::from_integer(&content);
  fmpz_clear(&content);
  return result;
}

MPoly& MPoly::operator+=(const MPoly& other) {
  fmpz_mpoly_add(&poly_, &poly_, &other.poly_, context());
  return *this;
}

MPoly operator*(const MPoly& left, const MPoly& right) {
  const double products = static_cast<double>(left.length()) * static_cast<double>(right.length());
  if (products > max_term_products) {
    throw Refusal(Status::too_large, "a coefficient would pass the limit of 50 million products");
  }
  Budget::current().tick(static_cast<std::size_t>(products));
  MPoly result;
  if (right.length() == 1) {
    fmpz_mpoly_mul_monomial(&result.poly_, &left.poly_, &right.poly_, context());
  } else if (left.length() == 1) {
    fmpz_mpoly_mul_monomial(&result.poly_, &right.poly_, &left.poly_, context());
  } else {
    fmpz_mpoly_mul_johnson(&result.poly_, &left.poly_, &right.poly_, context());
  }
  return result;
}

bool operator==(const MPoly& left, const MPoly& right) {
  return fmpz_mpoly_equal(&left.poly_, &right.poly_, context()) != 0;
}

MPoly gcd(const MPoly& left, const MPoly& right) {
  MPoly result;
  if (fmpz_mpoly_gcd(&result.poly_, &left.poly_, &right.poly_, context()) == 0) {
    return {1, zero_degrees()};
  }
  return result;
}

}  // namespace primitiva::integrator
