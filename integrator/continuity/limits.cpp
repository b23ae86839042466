#include "integrator/continuity/limits.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <unordered_map>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/derivative.h"
#include "integrator/algebra/kernels/exponential.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/continuity/estimate.h"

namespace primitiva::integrator {
namespace {

// L'Hopital's rule finds zeros up to this order.
constexpr int max_derivatives = 3;

struct NoLeadingTerm {};

/// coefficient*t^order, at a small distance t from the spot.
struct Germ {
  Term coefficient;
  Scalar order;
  /// With one factor Log[t], the coefficient is the finite part, and may be zero.
  long logarithms = 0;

  [[nodiscard]] double rank() const { return sample_value(order).real(); }
};

bool vanishes(const Sum& constant) {
  double size = 0;
  for (const Term& term : constant.terms()) {
    size += std::abs(estimate(term, 0));
  }
  return std::abs(estimate(constant, 0)) <= 1e-11 * size;
}

bool is_surely_positive(const Scalar& value) {
  const Sign sign = sign_of(value);
  return sign.sure && sign.value > 0;
}

// A multiple of Pi/12 near the value, which has the arguments of cube and fourth roots.
Scalar nearest_turn(double value) {
  return Constants::current().symbol("Pi") *
         Rational(std::lround(value * 12 / std::numbers::pi), 12);
}

class Approach {
 public:
  Approach(const Spot& spot, int side) : point_(spot.exactly()), x_(spot.x), side_(side) {}

  /// Throws `NoLeadingTerm`, also at a pole unless poles are taken to cancel.
  Sum limit(const Sum& sum, bool poles_cancel = false) {
    Sum value;
    for (const Term& term : sum.terms()) {
      const Germ germ = of(term);
      if ((germ.rank() < 0 && !poles_cancel) || (germ.order.is_zero() && germ.logarithms > 1)) {
        throw NoLeadingTerm();
      }
      value.add(germ.order.is_zero() ? germ.coefficient : Term(0));
    }
    return value;
  }

  [[nodiscard]] bool is_real_by_parameters() const { return met_open_sign_ && !met_complex_value_; }

 private:
  Germ of(const Term& term) {
    Germ result{term.constant_part(), 0};
    for (const Factor& factor : term.factors()) {
      if (factor.base->has_variable) {
        const Germ part = of(factor);
        result = {result.coefficient * part.coefficient, result.order + part.order,
                  result.logarithms + part.logarithms};
      }
    }
    return result;
  }

  Germ of(const Factor& factor) {
    const auto& [base, exponent] = factor;
    if (base->is(Base::Type::exponential)) {
      const auto& [radix, argument] = base->exponential();
      return {exponential(radix, limit(argument) * exponent), 0};
    }
    auto known = germs_.find(base);
    if (known == germs_.end()) {
      known = germs_.emplace(base, of(base)).first;
    }
    const Germ& germ = known->second;
    if (germ.logarithms > 0 && !exponent.is_one()) {
      return {{}, germ.order * exponent, 2};
    }
    // A radicand that changes sign is negative on one side.
    met_complex_value_ =
        met_complex_value_ || !(exponent.is_integer() || (germ.order / 2).is_integer());
    return {raised(germ.coefficient, exponent), germ.order * exponent, germ.logarithms};
  }

  Germ of(const Base* base) {
    if (is_polynomial(base)) {
      return of(base->polynomial());
    }
    return base->is(Base::Type::call) ? of_call(base) : of(value_of(base));
  }

  Germ of(Polynomial polynomial) {
    for (long order = 0;; ++order) {
      Sum value;
      for (long k = 0; k <= polynomial.degree(); ++k) {
        value.add(k == 0 ? Term(polynomial[0]) : point_.pow(k) * polynomial[k]);
      }
      if (!vanishes(value)) {
        return {as_term(value), order};
      }
      if (polynomial.degree() < 1) {
        throw NoLeadingTerm();
      }
      polynomial = Scalar(Rational(side_, order + 1)) * polynomial.derivative();
    }
  }

  Germ of(const Sum& sum) {
    std::vector<Germ> germs;
    for (const Term& term : sum.terms()) {
      germs.push_back(of(term));
    }
    if (germs.empty()) {
      throw NoLeadingTerm();
    }
    Germ lowest = *std::ranges::min_element(germs, {}, &Germ::rank);
    Sum leading;
    for (const Germ& germ : germs) {
      if (germ.order == lowest.order) {
        leading.add(germ.coefficient);
        lowest.logarithms = std::max(lowest.logarithms, germ.logarithms);
      }
    }
    if (lowest.logarithms > 0 || !vanishes(leading)) {
      return {as_term(leading), lowest.order, lowest.logarithms};
    }
    if (lowest.rank() < 0) {
      throw NoLeadingTerm();
    }
    return of_vanishing(sum);
  }

  Germ of_vanishing(const Sum& value) {
    const std::optional<Sum> slope = derivative_of(value);
    if (!slope || derivatives_ == max_derivatives) {
      throw NoLeadingTerm();
    }
    ++derivatives_;
    const Germ germ = of(*slope);
    --derivatives_;
    if (germ.rank() <= -1) {
      throw NoLeadingTerm();
    }
    return {germ.coefficient * (side_ / (germ.order + 1)), germ.order + 1, germ.logarithms};
  }

  Germ of_call(const Base* call) {
    const Estimate near = estimate(Factor{call, 1}, x_ + side_ * 1e-4);
    const Estimate nearer = estimate(Factor{call, 1}, x_ + side_ * 1e-6);
    if (!is_finite(near) || !is_finite(nearer)) {
      throw NoLeadingTerm();
    }
    met_complex_value_ = met_complex_value_ || !is_real(nearer);
    const bool is_real_unbounded = std::abs(near.real() - nearer.real()) > 0.5;
    const bool is_imaginary_unbounded = std::abs(near.imag() - nearer.imag()) > 0.5;
    const bool is_unbounded = is_real_unbounded || is_imaginary_unbounded;
    const Germ argument = of(main_argument(call));
    const bool is_at_branch_point =
        is_unbounded || argument.rank() < 0 ||
        (argument.rank() > 0 && call->call().name.starts_with("ArcCot"));
    Sum value;
    if (is_at_branch_point) {
      value.add(is_real_unbounded ? Scalar() : nearest_turn(nearer.real()));
      value.add(imaginary_unit() *
                (is_imaginary_unbounded ? Scalar() : nearest_turn(nearer.imag())));
    } else {
      value = apply_function(call->call().name, {limit(main_argument(call))});
    }
    const bool is_zero = value.is_zero() || std::abs(estimate(value, 0)) < 1e-12;
    return is_zero && !is_unbounded ? of_vanishing(Term(call, 1))
                                    : Germ{as_term(value), 0, is_unbounded ? 1 : 0};
  }

  // The principal power, with each positive factor apart, so that Sqrt[a^2] is a.
  Term raised(const Term& base, const Scalar& exponent) {
    if (exponent.is_integer()) {
      return power(base, exponent);
    }
    const Scalar scalar = base.coefficient().factored();
    Term result = power(Scalar(scalar.content().abs()), exponent);
    Term rest(scalar.content().sign());
    for (const auto& [atom, count] : scalar.powers()) {
      if (is_surely_positive(Scalar(atom))) {
        result *= power(Scalar(atom), count * exponent);
      } else {
        rest *= Scalar(atom, count);
      }
    }
    for (const auto& [inner, count] : base.factors()) {
      const bool is_positive = inner->is(Base::Type::constant) && is_surely_positive(inner->scale);
      (is_positive ? result : rest).multiply(inner, is_positive ? count * exponent : count);
    }
    met_complex_value_ = met_complex_value_ || rest == Term(-1);
    met_open_sign_ = met_open_sign_ || !sign_of(rest.coefficient()).sure;
    return result * power(rest, exponent);
  }

  Term point_;
  double x_;
  int side_;
  int derivatives_ = 0;
  bool met_open_sign_ = false;
  bool met_complex_value_ = false;
  std::unordered_map<const Base*, Germ> germs_;
};

}  // namespace

std::optional<Sum> jump_at(const Sum& value, const Spot& spot) {
  try {
    return Approach(spot, 1).limit(value, true) +
           Approach(spot, -1).limit(value, true) * Scalar(-1);
  } catch (const NoLeadingTerm&) {
    return std::nullopt;
  }
}

bool is_real_by_parameters(const Sum& value, const Spot& spot) {
  return std::ranges::all_of(std::array{-1, 1}, [&](int side) {
    Approach approach(spot, side);
    try {
      approach.limit(value);
    } catch (const NoLeadingTerm&) {
      return false;
    }
    return approach.is_real_by_parameters();
  });
}

}  // namespace primitiva::integrator
