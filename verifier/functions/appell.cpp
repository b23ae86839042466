// Euler's integral of t^(a-1) (1-t)^(c-a-1) (1-x t)^-b1 (1-y t)^-b2 from 0 to 1 is summed as a
// chain of Taylor series. The two end pieces are integrated term by term, which continues the
// integral to all a and c.
#include "verifier/functions/appell.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "verifier/evaluation/ball.h"
#include "verifier/functions/arb_functions.h"

namespace primitiva::verifier {
namespace {

// Each step covers this share of the distance to the nearest singularity.
constexpr Real reach = 0.3L;
// Bounds the time for arguments that are huge or all but singular.
constexpr slong max_terms_per_bit = 40;
constexpr slong guard_bits = 24;

// (constant + slope t)^exponent
struct Factor {
  Ball constant;
  Ball slope;
  Ball exponent;
};

// The Taylor coefficients in s of the product of (1 + rate s)^exponent.
class Series {
 public:
  explicit Series(slong precision) : precision_(precision) { mag_one(majorant_); }

  void multiply_by(const Ball& rate, const Ball& exponent) {
    Magnitude size;
    acb_get_mag(size, rate);
    mag_max(max_rate_, max_rate_, size);
    acb_get_mag(size, exponent);
    mag_add(total_exponent_, total_exponent_, size);
    parts_.push_back({rate, exponent, {}});
  }

  [[nodiscard]] acb_srcptr coefficient() const { return coefficient_; }

  // From the logarithmic derivative, which is the sum of exponent * rate / (1 + rate s).
  void advance() {
    Ball next;
    for (Part& part : parts_) {
      acb_sub(part.carry, coefficient_, part.carry, precision_);
      acb_mul(part.carry, part.carry, part.rate, precision_);
      acb_addmul(next, part.carry, part.exponent, precision_);
    }
    Magnitude growth;
    bound_growth(growth);
    mag_mul(majorant_, majorant_, growth);
    acb_div_ui(coefficient_, next, ++index_, precision_);
  }

  // Bounds the sum of this and all later coefficients by those of (1 - max_rate s)^-total_exponent.
  void bound_tail(mag_ptr tail) {
    Magnitude growth;
    bound_growth(growth);
    mag_max(growth, growth, max_rate_);
    mag_geom_series(tail, growth, 0);
    mag_mul(tail, tail, majorant_);
  }

 private:
  struct Part {
    Ball rate;
    Ball exponent;
    Ball carry;
  };

  void bound_growth(mag_ptr growth) {
    mag_add_ui(growth, total_exponent_, index_);
    mag_div_ui(growth, growth, index_ + 1);
    mag_mul(growth, growth, max_rate_);
  }

  slong precision_;
  ulong index_ = 0;
  std::vector<Part> parts_;
  Ball coefficient_{1};
  Magnitude max_rate_;
  Magnitude total_exponent_;
  Magnitude majorant_;
};

// The integral of s^power times the series from 0 to 1.
Ball integrate(Series& series, acb_srcptr power, slong precision, slong& terms_left) {
  const auto first_safe = static_cast<slong>(std::max<Real>(0, 2 - midpoint(power).real()));
  Ball total;
  Ball term;
  Magnitude tail;
  for (slong k = 0;; ++k, series.advance()) {
    series.bound_tail(tail);
    if (k >= first_safe && (mag_cmp_2exp_si(tail, -precision) < 0 || k > terms_left)) {
      terms_left -= k + 1;
      acb_add_error_mag(total, tail);
      return total;
    }
    acb_add_ui(term, power, k + 1, precision);
    acb_div(term, series.coefficient(), term, precision);
    acb_add(total, total, term, precision);
  }
}

class EulerIntegral {
 public:
  EulerIntegral(std::array<Factor, 4> factors, slong precision)
      : factors_(std::move(factors)),
        precision_(precision),
        terms_left_(max_terms_per_bit * precision) {
    for (const Factor& factor : factors_) {
      if (midpoint(factor.slope) != Complex(0)) {
        singularities_.push_back(-midpoint(factor.constant) / midpoint(factor.slope));
      }
    }
  }

  Ball value() {
    const Complex corner(0.5L, -detour());
    Ball total = from_end(0, corner);
    acb_sub(total, total, from_end(1, corner), precision_);
    return total;
  }

 private:
  // A singularity on the segment is passed below, but above any that truly lies below.
  [[nodiscard]] Real detour() const {
    Real depth = 0.25L;
    bool needed = false;
    for (const Complex& place : singularities_) {
      if (place.real() > 0 && place.real() < 1) {
        needed = needed || (place.imag() >= 0 && place.imag() < 0.1L);
        depth = place.imag() < 0 ? std::min(depth, -place.imag() / 2) : depth;
      }
    }
    return needed ? depth : 0;
  }

  Ball from_end(std::size_t end, Complex corner) {
    Ball total;
    Complex here = static_cast<Real>(end);
    for (int step = 0; here != corner; ++step) {
      Real room = 1;
      for (std::size_t i = 0; i < singularities_.size(); ++i) {
        room = step == 0 && i == end ? room : std::min(room, std::abs(singularities_[i] - here));
      }
      if (terms_left_ <= 0 || !(room > 0) || acb_is_finite(total) == 0) {
        acb_indeterminate(total);
        break;
      }
      const Real share = reach * room / std::abs(corner - here);
      const Complex next = share >= 1 ? corner : here + share * (corner - here);
      acb_add(total, total, piece(here, next, step == 0 ? &factors_.at(end) : nullptr), precision_);
      here = next;
    }
    return total;
  }

  // The integral along one step. The factor `vanishing`, if any, is zero at its start.
  Ball piece(Complex from, Complex to, const Factor* vanishing) {
    const Ball start(from);
    Ball step(to);
    acb_sub(step, step, start, precision_);
    Ball scale = step;
    Series series(precision_);
    for (const Factor& factor : factors_) {
      Ball rate;
      acb_mul(rate, factor.slope, step, precision_);
      Ball base = rate;
      if (&factor != vanishing) {
        base = factor.constant;
        acb_addmul(base, factor.slope, start, precision_);
        acb_div(rate, rate, base, precision_);
        series.multiply_by(rate, factor.exponent);
      }
      acb_pow(base, base, factor.exponent, precision_);
      acb_mul(scale, scale, base, precision_);
    }
    const Ball power = vanishing != nullptr ? vanishing->exponent : Ball();
    acb_mul(scale, scale, integrate(series, power, precision_, terms_left_), precision_);
    return scale;
  }

  std::array<Factor, 4> factors_;
  slong precision_;
  slong terms_left_;
  std::vector<Complex> singularities_;
};

Ball negated(acb_srcptr value) {
  Ball result;
  acb_neg(result, value);
  return result;
}

bool is_nonpositive_integer(acb_srcptr value) {
  return acb_is_int(value) != 0 && arb_is_nonpositive(acb_realref(value)) != 0;
}

// For a = 0, -1, -2, ... the double series ends.
void polynomial(acb_ptr result, Balls arguments, slong precision) {
  Series series(precision);
  series.multiply_by(negated(arguments[4]), negated(arguments[1]));
  series.multiply_by(negated(arguments[5]), negated(arguments[2]));
  Ball weight(1);
  Ball upper(arguments[0]);
  Ball lower(arguments[3]);
  acb_one(result);
  while (acb_is_zero(upper) == 0) {
    acb_mul(weight, weight, upper, precision);
    acb_div(weight, weight, lower, precision);
    acb_add_ui(upper, upper, 1, precision);
    acb_add_ui(lower, lower, 1, precision);
    series.advance();
    acb_addmul(result, weight, series.coefficient(), precision);
  }
}

// F1(a; x, y) = (1-x)^-b1 (1-y)^-b2 F1(c-a; x/(x-1), y/(y-1)), a polynomial for c-a = 0, -1, ...
void reflected_polynomial(acb_ptr result, Balls arguments, acb_srcptr gap, slong precision) {
  Ball scale(1);
  std::array<Ball, 2> images;
  for (std::size_t i = 0; i < 2; ++i) {
    Ball base(1);
    acb_sub(base, base, arguments[4 + i], precision);
    acb_div(images.at(i), negated(arguments[4 + i]), base, precision);
    acb_pow(base, base, negated(arguments[1 + i]), precision);
    acb_mul(scale, scale, base, precision);
  }
  const std::array<acb_srcptr, 6> reflected{gap,          arguments[1], arguments[2],
                                            arguments[3], images[0],    images[1]};
  polynomial(result, reflected, precision);
  acb_mul(result, result, scale, precision);
}

bool straddles_cut(acb_srcptr z) {
  return acb_is_real(z) == 0 && arb_contains_zero(acb_imagref(z)) != 0 &&
         arb_lt(acb_realref(z), acb_realref(Ball(1).get())) == 0;
}

}  // namespace

void appell_f1(acb_ptr result, Balls arguments, slong precision) {
  precision += guard_bits;
  Ball gap;
  acb_sub(gap, arguments[3], arguments[0], precision);
  if (!arb::moderate(arguments, 4, 7) || straddles_cut(arguments[4]) ||
      straddles_cut(arguments[5])) {
    acb_indeterminate(result);
  } else if (is_nonpositive_integer(arguments[0])) {
    polynomial(result, arguments, precision);
  } else if (is_nonpositive_integer(gap)) {
    reflected_polynomial(result, arguments, gap, precision);
  } else {
    std::array<Factor, 4> factors{{{Ball(), Ball(1), Ball(arguments[0])},
                                   {Ball(1), Ball(-1), gap},
                                   {Ball(1), negated(arguments[4]), negated(arguments[1])},
                                   {Ball(1), negated(arguments[5]), negated(arguments[2])}}};
    acb_sub_ui(factors[0].exponent, factors[0].exponent, 1, precision);
    acb_sub_ui(factors[1].exponent, factors[1].exponent, 1, precision);
    Ball scale;
    acb_gamma(result, arguments[3], precision);
    acb_rgamma(scale, arguments[0], precision);
    acb_mul(result, result, scale, precision);
    acb_rgamma(scale, gap, precision);
    acb_mul(result, result, scale, precision);
    acb_mul(result, result, EulerIntegral(std::move(factors), precision).value(), precision);
    const auto below_one = [](acb_srcptr z) {
      return arb_lt(acb_realref(z), acb_realref(Ball(1).get())) != 0;
    };
    if (std::ranges::all_of(arguments, acb_is_real) &&
        std::ranges::all_of(arguments.last(2), below_one)) {
      arb_zero(acb_imagref(result));
    }
  }
}

}  // namespace primitiva::verifier
