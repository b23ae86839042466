// Slater's sum of hypergeometric series (DLMF 16.17.2). Where lower parameters differ by whole
// numbers its terms have poles that cancel, so the j-th of them is moved by j times a small step,
// and each term gives the constant coefficient of its Laurent series in that step.
#include "verifier/functions/meijer.h"

#include <algorithm>

#include "runtime/arb.h"
#include "verifier/evaluation/ball.h"
#include "verifier/functions/arb_functions.h"

namespace primitiva::verifier {
namespace {

// Past this the series take longer than another point would.
constexpr slong most_terms = 2000;
// In multiplications: a few series of a hundred terms, each with a dozen parameters.
constexpr double typical_cost = 10000;

/// Consecutive power series in the step, as Arb's functions take them.
class SeriesVector {
 public:
  explicit SeriesVector(std::size_t size) : series_(size) {
    for (acb_poly_struct& series : series_) acb_poly_init(&series);
  }
  SeriesVector(const SeriesVector&) = delete;
  SeriesVector& operator=(const SeriesVector&) = delete;
  ~SeriesVector() {
    for (acb_poly_struct& series : series_) acb_poly_clear(&series);
  }

  acb_poly_struct* at(std::size_t index) { return series_.data() + index; }

 private:
  std::vector<acb_poly_struct> series_;
};

/// Replaces c + s*t by the series of Sin[Pi*(c + s*t)]. FLINT 3.3's own has only 53 bits of Pi.
void sin_pi_of_linear(acb_poly_struct* series, slong length, slong precision) {
  Ball constant;
  Ball rate;
  Ball value;
  Ball next;
  acb_poly_get_coeff_acb(constant, series, 0);
  acb_poly_get_coeff_acb(value, series, 1);
  acb_const_pi(rate, precision);
  acb_mul(rate, rate, value, precision);
  acb_sin_cos_pi(value, next, constant, precision);
  acb_poly_zero(series);
  Ball scale(Complex(1));
  for (slong k = 0; k < length; ++k) {
    acb_mul(constant, value, scale, precision);
    acb_poly_set_coeff_acb(series, k, constant);
    acb_mul(scale, scale, rate, precision);
    acb_div_si(scale, scale, k + 1, precision);
    acb_swap(value, next);
    acb_neg(next, next);
  }
}

struct Arguments {
  std::size_t m = 0;
  std::size_t n = 0;
  std::vector<Ball> upper;
  std::vector<Ball> lower;
  Ball log_z;
};

/// The same value as a function of 1/z (DLMF 16.19.1).
void invert(Arguments& g, slong precision) {
  std::swap(g.m, g.n);
  std::swap(g.upper, g.lower);
  for (std::vector<Ball>* row : {&g.upper, &g.lower}) {
    for (Ball& parameter : *row) {
      acb_sub_ui(parameter, parameter, 1, precision);
      acb_neg(parameter, parameter);
    }
  }
  acb_neg(g.log_z, g.log_z);
}

/// For p = q and |z| > 1, some programs continue the series in z, and some sum that in 1/z. These
/// differ beyond the sector in which the defining integral converges; for m + n = p all take the
/// second.
bool is_disputed(const Arguments& g, slong precision) {
  const slong half_turns = static_cast<slong>(g.m + g.n) - std::ssize(g.upper);
  Ball margin;
  acb_const_pi(margin, precision);
  acb_mul_si(margin, margin, half_turns, precision);
  arb_abs(acb_imagref(margin.get()), acb_imagref(g.log_z.get()));
  return half_turns != 0 && arb_gt(acb_imagref(margin.get()), acb_realref(margin.get())) != 0;
}

/// The part of the sum that comes from the poles at the h-th lower parameter and beyond.
class SlaterTerm {
 public:
  SlaterTerm(const Arguments& g, std::size_t h, slong precision)
      : g_(g), h_(h), precision_(precision) {
    Ball gap;
    for (std::size_t j = 0; j < g.m; ++j) {
      acb_sub(gap, g.lower[j], g.lower[h], precision);
      if (j != h && acb_is_int(gap) != 0) ++length_;
    }
  }

  void add_to(acb_ptr total) {
    set_series();
    for (std::size_t j = 0; j < g_.m; ++j) {
      if (j != h_) divide_by_sine(j);
    }
    for (std::size_t j = 0; j < g_.upper.size(); ++j) multiply_by_gamma(j);
    set_shifted(factor(), Ball(), 0, 0);
    acb_poly_scalar_mul(factor(), factor(), g_.log_z, precision_);
    acb_poly_exp_series(factor(), factor(), length_, precision_);
    multiply();
    Ball coefficient;
    acb_poly_get_coeff_acb(coefficient, product(), length_ - 1);
    acb_add(total, total, coefficient, precision_);
  }

 private:
  acb_poly_struct* product() { return work_.at(0); }
  acb_poly_struct* factor() { return work_.at(1); }
  void multiply() { acb_poly_mullow(product(), product(), factor(), length_, precision_); }
  [[nodiscard]] slong speed(std::size_t j) const {
    return j < g_.m ? static_cast<slong>(j) + 1 : 0;
  }

  /// The moved h-th parameter, minus `other`, which moves at `other_speed`, plus `whole`.
  void set_shifted(acb_poly_struct* series, acb_srcptr other, slong other_speed,
                   slong whole) const {
    Ball constant;
    acb_sub(constant, g_.lower[h_], other, precision_);
    acb_add_si(constant, constant, whole, precision_);
    acb_poly_set_acb(series, constant);
    acb_poly_set_coeff_si(series, 1, speed(h_) - other_speed);
  }

  /// The regularised series. Arb's has no factorial; the h-th lower parameter gives it.
  void set_series() {
    const std::size_t p = g_.upper.size();
    const std::size_t q = g_.lower.size();
    SeriesVector parameters(p + q);
    for (std::size_t j = 0; j < p; ++j) set_shifted(parameters.at(j), g_.upper[j], 0, 1);
    for (std::size_t j = 0; j < q; ++j) set_shifted(parameters.at(p + j), g_.lower[j], speed(j), 1);
    Ball z;
    acb_exp(z, g_.log_z, precision_);
    if ((p + g_.m + g_.n) % 2 == 1) acb_neg(z, z);
    acb_poly_set_acb(factor(), z);
    const auto above = static_cast<slong>(p);
    const auto below = static_cast<slong>(q);
    const slong terms = acb_hypgeom_pfq_series_choose_n(parameters.at(0), above, parameters.at(p),
                                                        below, factor(), length_, precision_);
    acb_hypgeom_pfq_series_direct(product(), parameters.at(0), above, parameters.at(p), below,
                                  factor(), 1, std::min(terms, most_terms), length_, precision_);
  }

  /// By Sin[Pi*(b_j - b_h)]/Pi, less the factor of the step that it has at a whole difference.
  void divide_by_sine(std::size_t j) {
    set_shifted(factor(), g_.lower[j], speed(j), 0);
    const bool vanishes = acb_is_int(acb_poly_get_coeff_ptr(factor(), 0)) != 0;
    sin_pi_of_linear(factor(), length_ + 1, precision_);
    if (vanishes) acb_poly_shift_right(factor(), factor(), 1);
    acb_poly_inv_series(factor(), factor(), length_, precision_);
    Ball minus_pi;
    acb_const_pi(minus_pi, precision_);
    acb_neg(minus_pi, minus_pi);
    acb_poly_scalar_mul(factor(), factor(), minus_pi, precision_);
    multiply();
  }

  void multiply_by_gamma(std::size_t j) {
    if (j < g_.n) {
      set_shifted(factor(), g_.upper[j], 0, 1);
      acb_poly_gamma_series(factor(), factor(), length_, precision_);
    } else {
      set_shifted(factor(), g_.upper[j], 0, 0);
      acb_poly_neg(factor(), factor());
      acb_poly_rgamma_series(factor(), factor(), length_, precision_);
    }
    multiply();
  }

  const Arguments& g_;
  std::size_t h_;
  slong precision_;
  /// One more than the order of the term's pole.
  slong length_ = 1;
  SeriesVector work_{2};
};

void evaluate(acb_ptr result, Balls operands, slong precision) {
  const auto count = [&](std::size_t i) {
    return static_cast<std::size_t>(arf_get_si(arb_midref(acb_realref(operands[i])), ARF_RND_NEAR));
  };
  const Balls parameters = operands.subspan(3, operands.size() - 4);
  const Balls upper = parameters.first(count(2));
  const Balls lower = parameters.subspan(count(2));
  Arguments g{count(0), count(1), std::vector<Ball>(upper.begin(), upper.end()),
              std::vector<Ball>(lower.begin(), lower.end()), Ball(operands.back())};
  const bool is_balanced = upper.size() == lower.size();
  arb_srcptr log_modulus = acb_realref(operands.back());
  acb_indeterminate(result);
  if (!arb::moderate(operands, operands.size(), 8)) return;
  if (is_balanced && arb_contains_zero(log_modulus) != 0) return;
  if (is_balanced && arb_is_positive(log_modulus) != 0 && is_disputed(g, precision)) return;
  if (is_balanced ? arb_is_positive(log_modulus) != 0 : upper.size() > lower.size()) {
    invert(g, precision);
  }
  acb_zero(result);
  for (std::size_t h = 0; h < g.m && acb_is_finite(result) != 0; ++h) {
    SlaterTerm(g, h, precision).add_to(result);
  }
}

}  // namespace

const Function& meijer_g() {
  static const Function function{.signature = syntax::symbol("MeijerG"),
                                 .differentials = {},
                                 .branch_points = {},
                                 .nature = Nature::costly,
                                 .arb = evaluate,
                                 .may_be_undefined = [](Balls /*operands*/) { return true; },
                                 .cost = typical_cost};
  return function;
}

}  // namespace primitiva::verifier
