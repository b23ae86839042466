#include "integrator/algebra/polynomials/polynomial.h"

#include <algorithm>
#include <numeric>

#include "integrator/algebra/budget.h"

namespace primitiva::integrator {

Polynomial::Polynomial(std::vector<Scalar> coefficients) : coefficients_(std::move(coefficients)) {
  while (!coefficients_.empty() && coefficients_.back().is_zero()) {
    coefficients_.pop_back();
  }
}

Polynomial Polynomial::monomial(const Scalar& coefficient, long degree) {
  return Polynomial{coefficient}.shifted(degree);
}

long Polynomial::order() const {
  return std::ranges::find_if_not(coefficients_, &Scalar::is_zero) - coefficients_.begin();
}

long Polynomial::term_count() const {
  return degree() + 1 - std::ranges::count_if(coefficients_, &Scalar::is_zero);
}

bool Polynomial::has_number_coefficients() const {
  return std::ranges::all_of(coefficients_, &Scalar::is_number);
}

std::size_t Polynomial::hash() const {
  std::size_t hash = 0;
  for (const Scalar& coefficient : coefficients_) {
    hash = mix_hash(hash, coefficient.hash());
  }
  return hash;
}

Polynomial Polynomial::derivative() const {
  std::vector<Scalar> result;
  result.reserve(coefficients_.size());
  for (long k = 1; k <= degree(); ++k) {
    result.push_back(k * coefficients_[k]);
  }
  return Polynomial(std::move(result));
}

Polynomial Polynomial::antiderivative() const {
  std::vector<Scalar> result{0};
  for (long k = 0; k <= degree(); ++k) {
    result.push_back(coefficients_[k] / (k + 1));
  }
  return Polynomial(std::move(result));
}

Polynomial Polynomial::pow(long exponent) const {
  return exponent == 1 ? *this : power_series(*this, exponent, degree() * exponent);
}

Polynomial Polynomial::shifted(long degrees) const {
  Budget::require_degree(degree() + degrees);
  std::vector<Scalar> result;
  result.reserve(static_cast<std::size_t>(std::max(degree() + 1 + degrees, 0L)));
  result.resize(static_cast<std::size_t>(std::max(degrees, 0L)));
  result.insert(result.end(), coefficients_.begin() + std::clamp(-degrees, 0L, degree() + 1),
                coefficients_.end());
  return Polynomial(std::move(result));
}

Scalar Polynomial::at(const Scalar& point) const {
  Scalars terms;
  Scalar power = 1;
  for (const Scalar& coefficient : coefficients_) {
    terms.push_back(coefficient * power);
    power *= point;
  }
  return total(terms);
}

Polynomial Polynomial::in_powers_of(const Polynomial& linear, long max_degree) const {
  const Scalar scale = linear[1].inverse();
  const Scalar root = -linear[0] * scale;
  const long last = max_degree < 0 ? degree() : std::min(max_degree, degree());
  std::vector<Scalar> result;
  result.reserve(coefficients_.size());
  Scalars terms;
  for (long k = 0; k <= last; ++k) {
    terms.clear();
    Scalar weight = scale.pow(k);
    for (long j = k; j <= degree() && !weight.is_zero(); ++j) {
      terms.push_back(coefficients_[j] * weight);
      weight *= root * Rational(j + 1, j + 1 - k);
    }
    result.push_back(total(terms));
  }
  return Polynomial(std::move(result));
}

Polynomial Polynomial::at_quotient(const Polynomial& above, const Polynomial& below) const {
  Polynomial result;
  Polynomial power{1};
  for (long k = degree(); k >= 0; --k) {
    result = result * above + coefficients_[k] * power;
    power = k == 0 ? power : power * below;
  }
  return result;
}

Polynomial operator+(Polynomial left, const Polynomial& right) {
  left.coefficients_.resize(std::max(left.coefficients_.size(), right.coefficients_.size()));
  for (std::size_t k = 0; k < right.coefficients_.size(); ++k) {
    left.coefficients_[k] += right.coefficients_[k];
  }
  return Polynomial(std::move(left.coefficients_));
}

Polynomial operator-(Polynomial left, Polynomial right) {
  return std::move(left) + Scalar(-1) * std::move(right);
}

Polynomial operator*(const Scalar& factor, Polynomial polynomial) {
  for (Scalar& coefficient : polynomial.coefficients_) {
    coefficient *= factor;
  }
  return Polynomial(std::move(polynomial.coefficients_));
}

Polynomial operator*(const Polynomial& left, const Polynomial& right) {
  return truncated_product(left, right, left.degree() + right.degree());
}

std::optional<Polynomial> deflated(const Polynomial& polynomial, long step) {
  std::vector<Scalar> coefficients;
  for (long k = 0; k <= polynomial.degree(); ++k) {
    if (k % step == 0) {
      coefficients.push_back(polynomial[k]);
    } else if (!polynomial[k].is_zero()) {
      return std::nullopt;
    }
  }
  return Polynomial(std::move(coefficients));
}

Polynomial truncated_product(const Polynomial& left, const Polynomial& right, long max_degree) {
  const long last = std::min(max_degree, left.degree() + right.degree());
  Budget::require_degree(last);
  std::vector<Scalar> result;
  result.reserve(static_cast<std::size_t>(std::max(last + 1, 0L)));
  // Longer ones may be sparse, and their sums would each keep large numbers in the pool.
  constexpr long most_for_plain_sums = 16;
  const bool is_numeric = last <= most_for_plain_sums && !left.is_zero() && !right.is_zero() &&
                          left.has_number_coefficients() && right.has_number_coefficients();
  Scalars terms;
  for (long k = 0; k <= last; ++k) {
    const long first = std::max(0L, k - right.degree());
    const long end = std::min(k, left.degree()) + 1;
    if (is_numeric) {
      Rational sum;
      for (long i = first; i < end; ++i) {
        sum = sum + left.coefficients()[i].content() * right.coefficients()[k - i].content();
      }
      Budget::current().tick(static_cast<std::size_t>(end - first));
      result.emplace_back(sum);
      continue;
    }
    terms.clear();
    for (long i = first; i < end; ++i) {
      if (!left[i].is_zero() && !right[k - i].is_zero()) {
        terms.push_back(left[i] * right[k - i]);
      }
    }
    result.push_back(total(terms));
  }
  return Polynomial(std::move(result));
}

long step_of(const Polynomial& polynomial) {
  long step = 0;
  for (long k = 1; k <= polynomial.degree(); ++k) {
    step = polynomial[k].is_zero() ? step : std::gcd(step, k);
  }
  return step;
}

// J. C. P. Miller's recurrence, which follows from base * S' = exponent * base' * S.
Polynomial power_series(const Polynomial& base, long exponent, long max_degree) {
  if (exponent == 0 || (exponent > 0 && base.is_zero())) {
    return exponent == 0 ? Polynomial{1} : base;
  }
  if (const long order = base.order(); order > 0 && exponent > 0) {
    const long shift = order * exponent;
    return shift > max_degree
               ? Polynomial()
               : power_series(base.shifted(-order), exponent, max_degree - shift).shifted(shift);
  }
  const long last = exponent > 0 ? std::min(max_degree, base.degree() * exponent) : max_degree;
  Budget::require_degree(last);
  const Scalar scale = base[0].inverse();
  std::vector<Scalar> result;
  result.reserve(static_cast<std::size_t>(std::max(last + 1, 1L)));
  result.push_back(base[0].factored().pow(exponent));
  Scalars terms;
  for (long k = 1; k <= last; ++k) {
    terms.clear();
    for (long j = 1; j <= std::min(k, base.degree()); ++j) {
      if (!base[j].is_zero() && !result[k - j].is_zero()) {
        terms.push_back(Rational((exponent + 1) * j - k, k) * base[j] * scale * result[k - j]);
      }
    }
    result.push_back(total(terms));
  }
  return Polynomial(std::move(result));
}

}  // namespace primitiva::integrator
