#include "verifier/functions/arb_functions.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "runtime/arb.h"
#include "verifier/evaluation/ball.h"

namespace primitiva::verifier::arb {
namespace {

slong integer(acb_srcptr exact) { return arf_get_si(arb_midref(acb_realref(exact)), ARF_RND_NEAR); }

Ball one_minus_product(acb_srcptr left, acb_srcptr right, slong precision) {
  Ball result;
  acb_one(result);
  acb_submul(result, left, right, precision);
  return result;
}

// (Zeta'[1 - n, z] + H(n - 1) Zeta[1 - n, z])/(n - 1)!, whose derivative is the same for n - 1.
Ball balanced_polygamma(slong n, acb_srcptr z, slong precision) {
  BallVector series(2);
  Ball order;
  acb_set_si(order, 1 - n);
  _acb_poly_zeta_cpx_series(series.at(0), order, z, 0, 2, precision);
  Ball result(series.at(1));
  Ball part;
  for (slong k = 1; k < n; ++k) {
    acb_div_si(part, series.at(0), k, precision);
    acb_add(result, result, part, precision);
  }
  for (slong k = 2; k < n; ++k) {
    acb_div_si(result, result, k, precision);
  }
  return result;
}

// PolyGamma[-n, z] as Wolfram defines it: LogGamma, integrated from zero n - 1 times.
void integrated_log_gamma(acb_ptr result, slong n, acb_srcptr z, slong precision) {
  Ball polynomial;
  for (slong j = 1; j <= n; ++j) {
    acb_mul(polynomial, polynomial, z, precision);
    acb_div_si(polynomial, polynomial, n - j + 1, precision);
    acb_add(polynomial, polynomial, balanced_polygamma(j, Ball(1), precision), precision);
  }
  acb_sub(result, balanced_polygamma(n, z, precision), polynomial, precision);
}

// An amplitude written as turns * Pi + t, where Cos[t] is the principal root of its square. Then
// Carlson's forms apply to t, on the edge Re t = Pi/2 too.
class Amplitude {
 public:
  Amplitude(acb_srcptr angle, acb_srcptr sine, acb_srcptr cosine, acb_srcptr m, slong precision)
      : precision_(precision), sine_(sine) {
    arb_srcptr side = arb_is_zero(acb_realref(cosine)) != 0 ? acb_imagref(cosine)  //
                                                            : acb_realref(cosine);
    const Real half_turns = midpoint(angle).real() / std::numbers::pi_v<Real>;
    if ((arb_contains_zero(side) != 0 && acb_is_zero(cosine) == 0) ||
        !(std::abs(half_turns) < 1e15L)) {
      acb_indeterminate(sine_);
    } else if (arb_is_negative(side) != 0) {
      turns_ = 2 * std::lround((half_turns - 1) / 2) + 1;
      acb_neg(sine_, sine_);
    } else {
      turns_ = 2 * std::lround(half_turns / 2);
    }
    acb_sqr(sine_squared_, sine_, precision);
    acb_sqr(cosine_squared_, cosine, precision);
    delta_squared_ = one_minus_product(m, sine_squared_, precision);
  }

  [[nodiscard]] acb_srcptr sine_squared() const { return sine_squared_; }

  void first_kind(acb_ptr result) const {
    acb_elliptic_rf(result, cosine_squared_, delta_squared_, Ball(1), 0, precision_);
    acb_mul(result, result, sine_, precision_);
  }

  // Adds weight * Sin[t]^3 * RJ(Cos[t]^2, 1 - m Sin[t]^2, 1, p) / 3.
  void add_third_kind(acb_ptr result, acb_srcptr weight, acb_srcptr p) const {
    if (acb_is_finite(result) == 0) {
      return;
    }
    Ball term;
    acb_elliptic_rj(term, cosine_squared_, delta_squared_, Ball(1), p, 0, precision_);
    acb_mul(term, term, sine_, precision_);
    acb_mul(term, term, sine_squared_, precision_);
    acb_div_ui(term, term, 3, precision_);
    acb_addmul(result, term, weight, precision_);
  }

  void add_periods(acb_ptr result, ArbFunction complete, Balls arguments) const {
    if (turns_ != 0) {
      Ball quarter;
      complete(quarter, arguments, precision_);
      acb_addmul_si(result, quarter, 2 * turns_, precision_);
    }
  }

 private:
  slong precision_;
  slong turns_ = 0;
  Ball sine_;
  Ball sine_squared_;
  Ball cosine_squared_;
  Ball delta_squared_;
};

}  // namespace

bool moderate(Balls arguments, std::size_t count, int bits) {
  return std::ranges::all_of(arguments.first(count), [&](acb_srcptr argument) {
    return log2_upper_bound(argument) <= bits;
  });
}

bool may_be_pole(acb_srcptr lower) {
  return acb_contains_int(lower) != 0 && arb_is_positive(acb_realref(lower)) == 0;
}

bool zeta_may_be_pole(Balls arguments) {
  return acb_contains(arguments[0], Ball(1)) != 0 ||
         (arguments.size() == 2 && may_be_pole(arguments[1]));
}

bool pfq_may_be_undefined(Balls arguments) {
  const auto upper = static_cast<std::size_t>(integer(arguments[0]));
  const Balls lower = arguments.first(arguments.size() - 1).subspan(1 + upper);
  return upper > lower.size() + 1 || std::ranges::any_of(lower, may_be_pole);
}

void angle(acb_ptr result, Balls arguments, slong precision) {
  Ball z;
  acb_mul_onei(z, arguments[1]);
  acb_add(z, z, arguments[0], precision);
  if (std::ranges::all_of(arguments, acb_is_real) && acb_contains_zero(z) == 0) {
    acb_arg(acb_realref(result), z, precision);
    return arb_zero(acb_imagref(result));
  }
  Ball length;
  acb_sqr(length, arguments[0], precision);
  acb_addmul(length, arguments[1], arguments[1], precision);
  acb_sqrt(length, length, precision);
  acb_div(z, z, length, precision);
  acb_log(result, z, precision);
  acb_div_onei(result, result);
}

void real_part(acb_ptr result, Balls arguments, slong /*precision*/) {
  acb_set_arb(result, acb_realref(arguments[0]));
}

void imaginary_part(acb_ptr result, Balls arguments, slong /*precision*/) {
  acb_set_arb(result, acb_imagref(arguments[0]));
}

void floor(acb_ptr result, Balls arguments, slong precision) {
  arb_floor(acb_realref(result), acb_realref(arguments[0]), precision);
  arb_floor(acb_imagref(result), acb_imagref(arguments[0]), precision);
}

void positive(acb_ptr result, Balls arguments, slong /*precision*/) {
  if (arb_is_positive(acb_realref(arguments[0])) != 0) {
    acb_one(result);
  } else if (arb_is_nonpositive(acb_realref(arguments[0])) != 0) {
    acb_zero(result);
  } else {
    acb_indeterminate(result);
  }
}

void equal(acb_ptr result, Balls arguments, slong /*precision*/) {
  if (acb_eq(arguments[0], arguments[1]) != 0) {
    acb_one(result);
  } else if (acb_ne(arguments[0], arguments[1]) != 0) {
    acb_zero(result);
  } else {
    acb_indeterminate(result);
  }
}

void fresnel_s(acb_ptr result, Balls arguments, slong precision) {
  acb_hypgeom_fresnel(result, nullptr, arguments[0], 1, precision);
}

void fresnel_c(acb_ptr result, Balls arguments, slong precision) {
  acb_hypgeom_fresnel(nullptr, result, arguments[0], 1, precision);
}

void upper_gamma(acb_ptr result, Balls arguments, slong precision) {
  if (moderate(arguments, 1)) {
    acb_hypgeom_gamma_upper(result, arguments[0], arguments[1], 0, precision);
  } else {
    acb_indeterminate(result);
  }
}

void polygamma(acb_ptr result, Balls arguments, slong precision) {
  // Arb and Wolfram extend the order beyond the natural numbers in different ways.
  constexpr slong lowest_order = -8;
  if (!moderate(arguments, 1, 6) || !moderate(arguments, 2) || acb_is_int(arguments[0]) == 0 ||
      integer(arguments[0]) < lowest_order) {
    acb_indeterminate(result);
  } else if (integer(arguments[0]) < 0) {
    integrated_log_gamma(result, -integer(arguments[0]), arguments[1], precision);
  } else {
    acb_polygamma(result, arguments[0], arguments[1], precision);
  }
}

void polylog(acb_ptr result, Balls arguments, slong precision) {
  if (moderate(arguments, 1, 5)) {
    acb_polylog(result, arguments[0], arguments[1], precision);
  } else {
    acb_indeterminate(result);
  }
}

void zeta(acb_ptr result, Balls arguments, slong precision) {
  if (moderate(arguments, 1)) {
    acb_zeta(result, arguments[0], precision);
  } else {
    acb_indeterminate(result);
  }
}

void hurwitz_zeta(acb_ptr result, Balls arguments, slong precision) {
  if (moderate(arguments, 1, 7) && moderate(arguments, 2)) {
    acb_hurwitz_zeta(result, arguments[0], arguments[1], precision);
  } else {
    acb_indeterminate(result);
  }
}

void product_log(acb_ptr result, Balls arguments, slong precision) {
  const fmpz principal_branch = 0;
  acb_lambertw(result, arguments[0], &principal_branch, 0, precision);
}

void elliptic_f(acb_ptr result, Balls arguments, slong precision) {
  const Amplitude amplitude(arguments[0], arguments[2], arguments[3], arguments[1], precision);
  amplitude.first_kind(result);
  amplitude.add_periods(result, unary<acb_elliptic_k>, arguments.subspan(1));
}

void elliptic_e(acb_ptr result, Balls arguments, slong precision) {
  const Amplitude amplitude(arguments[0], arguments[2], arguments[3], arguments[1], precision);
  Ball minus_m;
  acb_neg(minus_m, arguments[1]);
  amplitude.first_kind(result);
  amplitude.add_third_kind(result, minus_m, Ball(1));
  amplitude.add_periods(result, unary<acb_elliptic_e>, arguments.subspan(1));
}

void elliptic_pi(acb_ptr result, Balls arguments, slong precision) {
  const Amplitude amplitude(arguments[1], arguments[3], arguments[4], arguments[2], precision);
  amplitude.first_kind(result);
  amplitude.add_third_kind(result, arguments[0],
                           one_minus_product(arguments[0], amplitude.sine_squared(), precision));
  amplitude.add_periods(result, complete_pi, std::array{arguments[0], arguments[2]});
}

void complete_pi(acb_ptr result, Balls arguments, slong precision) {
  acb_elliptic_pi(result, arguments[0], arguments[1], precision);
}

void gauss_2f1(acb_ptr result, Balls arguments, slong precision) {
  static_assert(ACB_HYPGEOM_2F1_AB == 2 && ACB_HYPGEOM_2F1_AC == 4 && ACB_HYPGEOM_2F1_BC == 8 &&
                ACB_HYPGEOM_2F1_ABC == 16);
  if (moderate(arguments, 3)) {
    acb_hypgeom_2f1(result, arguments[0], arguments[1], arguments[2], arguments[3],
                    static_cast<int>(integer(arguments[4])), precision);
  } else {
    acb_indeterminate(result);
  }
}

void pfq(acb_ptr result, Balls arguments, slong precision) {
  const slong upper = integer(arguments[0]);
  const slong count = std::ssize(arguments) - 2;
  // Arb has asymptotic series only for 0F1 and 1F1.
  const bool takes_large_argument = upper <= 1 && count == upper + 1;
  if (!moderate(arguments, arguments.size() - (takes_large_argument ? 1 : 0))) {
    acb_indeterminate(result);
    return;
  }
  BallVector parameters(count);
  for (slong i = 0; i < count; ++i) {
    acb_set(parameters.at(i), arguments[i + 1]);
  }
  acb_hypgeom_pfq(result, parameters.at(0), upper, parameters.at(upper), count - upper,
                  arguments.back(), 0, precision);
}

}  // namespace primitiva::verifier::arb
