#include "integrator/continuity/reciprocals.h"

#include <algorithm>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/continuity/estimate.h"

namespace primitiva::integrator {
namespace {

bool may_change_sign(const Factor& factor) {
  const Base* base = factor.base;
  if (!base->has_variable || (factor.exponent / 2).is_integer() ||
      base->is(Base::Type::exponential) || base->is_call("Cosh")) {
    return false;
  }
  return !is_polynomial(base) || base->degree() % 2 != 0 || step_of(base->polynomial()) % 2 != 0 ||
         std::ranges::any_of(base->polynomial().coefficients(),
                             [](const Scalar& value) { return sign_of(value).value < 0; });
}

// The zeros of a sum with roots can lie too near the end of the domain for the grid to find them.
bool may_trade_pole(const Term& z) {
  const auto is_hidden_zero = [](const Factor& factor) {
    return factor.exponent.is_one() && factor.base->is(Base::Type::sum) && may_change_sign(factor);
  };
  const auto is_pole = [](const Factor& factor) {
    return factor.exponent.is_negative_integer() && may_change_sign(factor);
  };
  return std::ranges::any_of(z.factors(), is_pole) &&
         std::ranges::none_of(z.factors(), is_hidden_zero);
}

/// The argument z of ArcTan or ArcTanh, on the part of the real line where the integrand is real.
class Course {
 public:
  Course(Term z, const Sum& integrand) : z_(std::move(z)), integrand_(integrand) {}

  struct Crossings {
    int at_zeros = 0;
    int at_poles = 0;
  };

  /// Where it changes sign.
  [[nodiscard]] Crossings crossings() const {
    Crossings found;
    Estimate before = estimate(z_, grid[0]);
    for (std::size_t i = 1; i < grid.size(); ++i) {
      const Estimate here = estimate(z_, grid[i]);
      if (is_real(before) && is_real(here) && before.real() * here.real() < 0) {
        const double x = sign_change(grid[i - 1], grid[i]);
        const Estimate there = estimate(z_, x);
        if (is_real(there) && is_real(estimate(integrand_, x))) {
          ++(std::abs(there) > std::max(std::abs(before), std::abs(here)) ? found.at_poles
                                                                          : found.at_zeros);
        }
      }
      before = here;
    }
    return found;
  }

  [[nodiscard]] bool stays_beyond_one() const {
    bool is_met = false;
    for (std::size_t i = 0; i < grid.size(); ++i) {
      const double x = scattered_point(i);
      const Estimate z = estimate(z_, x);
      if (!is_finite(z) || !is_real(estimate(integrand_, x))) {
        continue;
      }
      if (!is_real(z) || std::abs(z.real()) < 1 - 1e-9) {
        return false;
      }
      is_met = is_met || std::abs(z.real()) > 1 + 1e-9;
    }
    return is_met;
  }

 private:
  [[nodiscard]] double sign_change(double low, double high) const {
    const double at_low = estimate(z_, low).real();
    for (int halving = 0; halving < 8; ++halving) {
      const double middle = (low + high) / 2;
      (estimate(z_, middle).real() * at_low > 0 ? low : high) = middle;
    }
    return low;
  }

  Term z_;
  const Sum& integrand_;
};

std::optional<Term> of_reciprocal(const Base* call, const Sum& integrand) {
  const bool is_cotangent = call->is_call("ArcCoth");
  if (!is_cotangent && !call->is_call("ArcTanh") && !call->is_call("ArcTan")) {
    return std::nullopt;
  }
  const Term z = as_term(main_argument(call)).pow(is_cotangent ? -1 : 1);
  const Course course(z, integrand);
  const bool is_on_cut = !call->is_call("ArcTan") && course.stays_beyond_one();
  if (!is_on_cut && !may_trade_pole(z)) {
    return std::nullopt;
  }
  const auto [zeros, poles] = course.crossings();
  if (zeros > 0 || (poles == 0 && !is_on_cut)) {
    return std::nullopt;
  }
  if (call->is_call("ArcTan")) {
    return apply_function("ArcTan", {z.pow(-1)}) * Scalar(-1);
  }
  return poles > 0 || is_cotangent ? apply_function("ArcTanh", {z.pow(-1)})
                                   : apply_function("ArcCoth", {z});
}

}  // namespace

std::optional<Sum> with_better_reciprocals(const Sum& antiderivative, const Sum& integrand) {
  std::optional<Sum> result;
  for (const Term& term : antiderivative.terms()) {
    const Base* call = only_call(term);
    if (const auto other = call != nullptr ? of_reciprocal(call, integrand) : std::nullopt) {
      result = result.value_or(antiderivative) + term * Scalar(-1) + *other * term.constant_part();
    }
  }
  return result;
}

}  // namespace primitiva::integrator
