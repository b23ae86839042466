// Hermite's reduction, for any exponents. With W the product of the powers and U that of their
// bases, (S*U*W)' = (S'*U + S*V)*W for a polynomial V; a well-chosen S simplifies the integrand.
#include <algorithm>

#include "integrator/algebra/terms/power.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

bool is_below(const Factor& factor, long bound) {
  return factor.exponent.is_number() && factor.exponent.content() < bound;
}

bool is_positive(const Factor& factor) {
  return factor.exponent.is_number() && factor.exponent.content() > 0;
}

class Reduction {
 public:
  explicit Reduction(Integrand state);

  /// The lowest factor with an exponent below -1 that passes the test.
  template <class Test>
  Factor* lowest(Test test) {
    Factor* found = nullptr;
    for (Factor& factor : state_.factors) {
      if (is_below(factor, -1) && test(factor) && !is_kept(factor) &&
          (found == nullptr || factor.exponent.content() < found->exponent.content())) {
        found = &factor;
      }
    }
    return found;
  }
  /// Raises that exponent by one. Fails where the bases have a repeated or a common root.
  bool raise(Factor& factor);
  /// Lowers the degree of the polynomial as far as it goes.
  void lower_degree();
  /// Moves whole powers of the positive radicals into the polynomial: one of each, or all.
  bool absorb(bool all);
  /// From now on the exponent of this base stays as it is.
  void keep(const Base* base) { kept_.push_back(base); }
  [[nodiscard]] const Integrand& state() const { return state_; }
  [[nodiscard]] bool is_spent() const { return has_stepped_ && state_.polynomial.degree() <= 0; }
  /// Leaves the rest as one integral, or as one for each simple pole and one without.
  Rewrites finish(const Integrand& original, bool split_poles);

 private:
  [[nodiscard]] bool is_kept(const Factor& factor) const {
    return std::ranges::find(kept_, factor.base) != kept_.end();
  }
  [[nodiscard]] Polynomial weight() const;
  void add_term(const Polynomial& multiplier);

  Integrand state_;
  Polynomial product_{1};
  // For each base, its derivative times the other bases.
  std::vector<Polynomial> tangents_;
  Rewrite rewrite_;
  std::vector<const Base*> kept_;
  bool has_stepped_ = false;
};

Reduction::Reduction(Integrand state) : state_(std::move(state)) {
  for (const Factor& factor : state_.factors) {
    for (Polynomial& tangent : tangents_) {
      tangent = tangent * factor.base->polynomial();
    }
    tangents_.push_back(factor.base->polynomial().derivative() * product_);
    product_ = product_ * factor.base->polynomial();
  }
}

Polynomial Reduction::weight() const {
  std::vector<Scalar> coefficients;
  std::vector<Scalar> terms(tangents_.size());
  for (long k = 0; k < product_.degree(); ++k) {
    for (std::size_t i = 0; i < terms.size(); ++i) {
      terms[i] = (state_.factors[i].exponent + 1) * tangents_[i][k];
    }
    coefficients.push_back(total(terms));
  }
  return Polynomial(std::move(coefficients));
}

void Reduction::add_term(const Polynomial& multiplier) {
  Term term = as_term(multiplier);
  for (const auto& [base, exponent] : state_.factors) {
    term.multiply(base, exponent + 1);
  }
  rewrite_.add(term);
  has_stepped_ = true;
}

bool Reduction::raise(Factor& factor) {
  const Polynomial& base = factor.base->polynomial();
  const Polynomial& tangent = tangents_[static_cast<std::size_t>(&factor - state_.factors.data())];
  std::optional<Polynomial> multiplier = divide_modulo(state_.polynomial, tangent, base);
  if (!multiplier) {
    return false;
  }
  if (!multiplier->is_zero()) {
    multiplier = (factor.exponent + 1).inverse() * *multiplier;
    state_.polynomial =
        state_.polynomial - (*multiplier * weight() + multiplier->derivative() * product_);
    add_term(*multiplier);
  }
  state_.polynomial = divide(state_.polynomial, base).quotient;
  factor.exponent += 1;
  return true;
}

void Reduction::lower_degree() {
  const long floor = product_.degree() - 1;
  const Polynomial& polynomial = state_.polynomial;
  if (polynomial.degree() < floor) {
    return;
  }
  const Polynomial weights = weight();
  // The coefficient of x^row in the derivative that belongs to S = x^k.
  const auto entry = [&](long row, long k) { return k * product_[row - k + 1] + weights[row - k]; };
  std::vector<Scalar> multiplier(static_cast<std::size_t>(polynomial.degree() - floor + 1));
  std::vector<Scalar> rest(polynomial.coefficients().size());
  for (long row = polynomial.degree(); row >= 0; --row) {
    Scalars terms{polynomial[row]};
    for (long k = std::max(0L, row - floor + 1); k <= row + 1 && k < std::ssize(multiplier); ++k) {
      if (!multiplier[k].is_zero()) {
        terms.push_back(-multiplier[k] * entry(row, k));
      }
    }
    const Scalar pivot = row >= floor ? entry(row, row - floor) : 0;
    if (pivot.is_zero()) {
      rest[row] = total(terms);
    } else {
      multiplier[row - floor] = total(terms) / pivot;
    }
  }
  if (const Polynomial found(std::move(multiplier)); !found.is_zero()) {
    add_term(found);
    state_.polynomial = Polynomial(std::move(rest));
  }
}

bool Reduction::absorb(bool all) {
  bool absorbed = false;
  for (Factor& factor : state_.factors) {
    if (is_positive(factor) && !is_kept(factor)) {
      const long count = all ? factor.exponent.content().floor().to_count() + 1 : 1;
      state_.polynomial = state_.polynomial * factor.base->polynomial().pow(count);
      factor.exponent += -count;
      absorbed = true;
    }
  }
  return absorbed;
}

Rewrites Reduction::finish(const Integrand& original, bool split_poles) {
  const bool can_split =
      split_poles && !state_.polynomial.is_zero() && std::ranges::any_of(state_.factors, is_pole);
  const Rewrites parts = can_split ? partial_fractions(state_) : Rewrites();
  if (parts.empty()) {
    if (!has_stepped_ && state_ == original) {
      return {};
    }
    rewrite_.add_integral(state_.polynomial, product_of(state_.factors));
    return alone(std::move(rewrite_));
  }
  for (const Pending& part : parts[0].pending()) {
    rewrite_.add_integral(part.multiplier, part.integrand.polynomial,
                          product_of(part.integrand.factors));
  }
  return alone(std::move(rewrite_));
}

bool any_factor(const Factor& /*factor*/) { return true; }

Rewrites reduce_fully(Reduction reduction, const Integrand& integrand) {
  reduction.absorb(true);
  while (Factor* factor = reduction.lowest(any_factor)) {
    if (!reduction.raise(*factor)) {
      return {};
    }
  }
  reduction.lower_degree();
  return reduction.finish(integrand, true);
}

}  // namespace

Rewrites reduce_at_once(const Integrand& integrand) {
  return reduce_fully(Reduction(gathered(integrand)), integrand);
}

Rewrites reduce_square_roots(const Integrand& integrand) {
  Reduction reduction(gathered(integrand));
  for (const Factor& factor : integrand.factors) {
    if (!(2 * factor.exponent).is_integer()) {
      reduction.keep(factor.base);
    }
  }
  return reduce_fully(std::move(reduction), integrand);
}

Rewrites reduce_stepwise(const Integrand& integrand) {
  Reduction reduction(gathered(integrand));
  while (Factor* factor = reduction.is_spent() ? nullptr : reduction.lowest(any_factor)) {
    // Unless the integrand vanishes fast at infinity, this is integration by parts.
    if (total_degree(reduction.state()).content() >= -2) {
      reduction.absorb(false);
    }
    if (!reduction.raise(*factor)) {
      return {};
    }
  }
  while (!reduction.is_spent()) {
    reduction.lower_degree();
    if (reduction.is_spent() || !reduction.absorb(false)) {
      break;
    }
  }
  return reduction.finish(integrand, !reduction.is_spent());
}

Rewrites reduce_keeping_power(const Integrand& integrand) {
  const auto is_repeated = [](const Factor& factor) {
    return !is_linear(factor.base) && is_below(factor, -1);
  };
  const Factor* kept = highest_whole_power(integrand);
  if (kept == nullptr || kept->exponent.is_one() || kept->base == variable_base() ||
      std::ranges::none_of(integrand.factors, is_repeated)) {
    return {};
  }
  Integrand state =
      gathered({integrand.polynomial, product_without(integrand, kept->base).factors()});
  // Giving up powers of the base keeps its value at the roots out of the denominators.
  const long given = state.polynomial.degree() == 0 ? 2 : 1;
  state.polynomial = state.polynomial * kept->base->polynomial().pow(given);
  state.factors.push_back({kept->base, kept->exponent - given});
  Reduction reduction(std::move(state));
  return reduction.raise(*reduction.lowest(is_repeated)) ? reduction.finish(integrand, false)
                                                         : Rewrites();
}

Rewrites reduce_polynomial(const Integrand& integrand) {
  Reduction reduction(gathered(integrand));
  while (Factor* factor = reduction.is_spent() ? nullptr : reduction.lowest(is_pole)) {
    if (!reduction.raise(*factor)) {
      return {};
    }
  }
  reduction.lower_degree();
  return reduction.finish(integrand, !reduction.is_spent());
}

Rewrites reduce_repeated_poles(const Integrand& integrand) {
  const auto is_repeated = [](const Factor& factor) {
    return !is_linear(factor.base) && is_below(factor, -1);
  };
  if (std::ranges::none_of(integrand.factors, is_repeated)) {
    return {};
  }
  Reduction reduction(gathered(integrand));
  while (Factor* factor = reduction.lowest(is_repeated)) {
    if (!reduction.raise(*factor)) {
      return {};
    }
  }
  return reduction.finish(integrand, false);
}

}  // namespace primitiva::integrator
